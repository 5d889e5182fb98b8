// When the focused element leaves the page, the browser drops the focus, and someone who uses
// the keyboard loses their place. This hands it to whatever is nearest.
import { focusView } from "../shell/focus-view.ts";
import { isOnScreen } from "../ui/on-screen.ts";
import { ROWS } from "./rows.ts";

/** Not fields, which would swallow the next shortcut. */
const HEIRS = `${ROWS}, a[href], button:enabled, select:enabled, [role=switch]:enabled`;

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
    const heir = (removal && findHeir(removal)) ?? inView;
    if (heir?.isConnected) heir.focus({ preventScroll: true });
    // With no view yet, as after a login, each later change tries again.
    else focusView();
  });

  function follow(): void {
    const element = document.activeElement;
    focused =
      element instanceof HTMLElement && element.matches(":focus-visible") ? element : undefined;
    if (!element?.closest("dialog, [popover]")) inView = focused;
    if (focused) observer.observe(document.body, { childList: true, subtree: true });
    else observer.disconnect();
  }
  follow();
  addEventListener("focusin", follow);
  // A press on nothing drops the focus on purpose.
  addEventListener("pointerdown", () => (focused = undefined));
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

/** The row around the gap, or else the nearest row or control, looking ever further out. */
function findHeir({ target, previousSibling }: MutationRecord): HTMLElement | undefined {
  if (!(target instanceof Element) || !target.closest("main > *, nav, dialog")) return undefined;
  const row = target.closest<HTMLElement>(ROWS);
  if (row) return row;
  const mark = previousSibling?.isConnected ? previousSibling : target;
  const isAfterGap = (element: Element) =>
    !!(mark.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING) &&
    (mark === target || !mark.contains(element));

  for (let scope: Element | null = target; scope; scope = scope.parentElement) {
    const shown = [...scope.querySelectorAll<HTMLElement>(HEIRS)].filter(isOnScreen);
    // A second press of the key that discarded one row must not discard the next.
    const rows = shown.filter((element) => element.matches(ROWS));
    const heirs = rows.length > 0 ? rows : shown;
    if (heirs.length > 0) return heirs.find(isAfterGap) ?? heirs.at(-1);
    if (scope.matches("main > *, nav, dialog")) break;
  }
  return undefined;
}
