import type { ShownMessage } from "../../sw/model/overlay.ts";
import type { MessageContext } from "../actions/message-actions.tsx";
import type { Shortcuts } from "../keyboard/use-shortcuts.ts";
import type { AccountState } from "../state/account-state.ts";

const KEYS = ["r", "e", "m", "i", "*", "+", ":", ">", "U", "L", "V", "H", "Delete"];

/** Binds every key that acts on a message to `run`, which gets the key that the menu shows. */
export function messageKeys(run: (key: string) => unknown): Shortcuts {
  // A key that is held would go on to act on each message that the selection passes to.
  const once = (key: string) => (event: KeyboardEvent) => event.repeat || run(key);
  return {
    ...Object.fromEntries(KEYS.map((key) => [key, once(key)])),
    s: once("*"),
    "Mod+s": once("*"),
  };
}

export function pressOnMessage(
  key: string,
  account: AccountState,
  message: ShownMessage,
  context?: MessageContext,
): void {
  void import("../actions/run-key.ts").then(({ runMessageKey }) =>
    runMessageKey(key, account, message, context),
  );
}
