import { isComposing } from "../ui/composing.ts";
import { isTouch } from "../ui/media.ts";

/** Ctrl or Cmd with Enter always sends. A phone's keyboard has no Shift-Enter for a new line. */
function isSendKey(event: KeyboardEvent, enterSends: boolean): boolean {
  if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) return true;
  return enterSends && !event.shiftKey && !event.altKey && !isTouch.peek();
}

/** Calls `send` for the user's send key, once however long it is held. */
export function sendOnKey(event: KeyboardEvent, enterSends: boolean, send: () => unknown): void {
  if (!isSendKey(event, enterSends)) return;
  event.preventDefault();
  if (!event.repeat) send();
}
