// When the focused element leaves the page, the browser drops the focus, and someone who uses
// the keyboard loses their place. This hands it to whatever is nearest.
import { focusView } from "../shell/focus-view.ts";
import { findHeir, isFieldOfMessage, PARTS } from "./heir.ts";
import { typeAhead } from "./type-ahead.ts";

/** A screen reader on a touch screen presses as a finger does, which shows no focus. */
const KEPT = ":focus-visible, main li button";

export function keepFocus(): void {
  let focused: HTMLElement | undefined;
  /** The last place outside overlays, to go back to from a toast or a dialog. */
  let inView: HTMLElement | undefined;

  const observer = new MutationObserver((records) => {
    if (!focused || document.activeElement !== document.body) return;
    const removal = findRemoval(focused, records);
    // An element that was only moved lost the focus on the way.
    if (focused.isConnected) {
      if (removal) focused.focus({ preventScroll: true });
      return;
    }
    const isInside = removal?.target instanceof Element && removal.target.closest(PARTS);
    const heir = (isInside ? findHeir(focused, removal, records) : undefined) ?? inView;
    if (heir?.isConnected) {
      heir.focus({ preventScroll: true });
      return;
    }
    const wasWriting = isInside && isFieldOfMessage(focused);
    // With no view yet, as after a login, each later change tries again.
    focusView();
    // Their next keys were meant for the field, and must not run as shortcuts.
    if (wasWriting) typeAhead();
  });

  function follow(): void {
    const element = document.activeElement;
    focused = element instanceof HTMLElement && element.matches(KEPT) ? element : undefined;
    if (!element?.closest("dialog, [popover]")) inView = focused;
    if (focused) observer.observe(document.body, { childList: true, subtree: true });
    else observer.disconnect();
  }
  follow();
  addEventListener("focusin", follow);
  // A press on nothing drops the focus on purpose.
  addEventListener("pointerdown", () => (focused = undefined));
  // Other presses leave it where it is, with no `focusin` to say so.
  addEventListener("click", follow, true);
}

/** The change that took away the outermost of what was around `element`. */
function findRemoval(element: Node, records: MutationRecord[]): MutationRecord | undefined {
  let removal: MutationRecord | undefined;
  for (const record of records) {
    const gone = removal?.target ?? element;
    if ([...record.removedNodes].some((node) => node.contains(gone))) removal = record;
  }
  return removal;
}
