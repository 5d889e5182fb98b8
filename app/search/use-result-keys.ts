import type { RefObject } from "preact";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import { focusedRow, useRowKeys } from "../keyboard/rows.ts";
import { useShortcuts } from "../keyboard/use-shortcuts.ts";
import { messageKeys, pressOnMessage } from "../messages/message-keys.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";

/** A result takes a message's keys, and Enter opens its conversation there. */
export function useResultKeys(
  scroller: RefObject<HTMLElement | null>,
  results: readonly ShownMessage[],
): void {
  const account = useAccount();
  function onFocused(act: (message: ShownMessage) => void): boolean {
    const id = Number(focusedRow(scroller.current)?.dataset.messageId);
    const message = results.find((result) => result.id === id);
    if (message) act(message);
    return !!message;
  }

  useRowKeys(scroller);
  useShortcuts({
    ...messageKeys((key) => onFocused((message) => pressOnMessage(key, account, message))),
    Enter: () => onFocused(({ conversation, id }) => navigate(account.href(conversation, id))),
  });
}
