import type { ShownMessage } from "../../sw/model/overlay.ts";
import type { MessageContext } from "../actions/message-actions.tsx";
import type { Shortcuts } from "../keyboard/use-shortcuts.ts";
import type { AccountState } from "../state/account-state.ts";

const KEYS = ["r", "e", "m", "i", "*", "+", ":", ">", "U", "L", "V", "H", "Delete"];

/** Binds every key that acts on a message to `run`, which gets the key that the menu shows. */
export function messageKeys(run: (key: string) => unknown): Shortcuts {
  return {
    ...Object.fromEntries(KEYS.map((key) => [key, () => run(key)])),
    s: () => run("*"),
    "Mod+s": () => run("*"),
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
