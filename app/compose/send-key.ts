import { isComposing } from "../ui/composing.ts";
import { isTouch } from "../ui/media.ts";

/** Ctrl or Cmd with Enter always sends. A phone's keyboard has no Shift-Enter for a new line. */
export function isSendKey(event: KeyboardEvent, enterSends: boolean): boolean {
  if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) return true;
  return enterSends && !event.shiftKey && !event.altKey && !isTouch.peek();
}
