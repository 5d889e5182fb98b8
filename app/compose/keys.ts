import { isTouch } from "../ui/media.ts";

/** Safari ends a composition before the key that confirms it arrives, and marks that key 229. */
export function isComposing(event: KeyboardEvent): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return event.isComposing || event.keyCode === 229;
}

/** Ctrl or Cmd with Enter always sends. A phone's keyboard has no Shift-Enter for a new line. */
export function isSendKey(event: KeyboardEvent, enterSends: boolean): boolean {
  if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) return true;
  return enterSends && !event.shiftKey && !event.altKey && !isTouch.peek();
}
