// Chooses what gets the focus of an element that has left the page.
import { isOnScreen } from "../ui/on-screen.ts";
import { ROWS, rowsIn } from "./rows.ts";
import { FIELDS } from "./type-ahead.ts";

/** Not fields, which would swallow the next shortcut. */
const HEIRS = `${ROWS}, a[href], button:enabled, select:enabled, [role=switch]:enabled`;

/** The focus is handed on within one of these. When a whole one goes, the view has changed. */
export const PARTS = "main > *, nav, dialog";

export const isFieldOfMessage = (element: Element) =>
  element.matches(FIELDS) && !!element.closest("article");

/** The row around it, else the same message where it is now, else a neighbour. */
export function findHeir(lost: Element, removal: MutationRecord, records: MutationRecord[]) {
  const around = (removal.target as Element).closest<HTMLElement>(ROWS);
  if (around) return around;
  const twin = findTwin(lost, records);
  // Text that is being typed must never reach another message.
  if (isFieldOfMessage(lost)) return twin?.querySelector<HTMLElement>(FIELDS) ?? undefined;
  return twin && isOnScreen(twin) ? twin : findNeighbour(removal);
}

/** The same message, built anew: it has moved, or the server's copy has replaced the unsent one. */
function findTwin(lost: Element, records: MutationRecord[]): HTMLElement | undefined {
  const row = lost.closest("article");
  if (!row) return undefined;
  const { messageId } = row.dataset;
  return records
    .flatMap(({ addedNodes }) => [...addedNodes])
    .flatMap((node) => (node instanceof HTMLElement ? [node, ...rowsIn(node)] : []))
    .find(({ dataset }) => (messageId ? dataset.messageId === messageId : dataset.row));
}

/** The nearest row or control, looking ever further out from the gap. */
function findNeighbour({ target, previousSibling }: MutationRecord): HTMLElement | undefined {
  const mark = previousSibling?.isConnected ? previousSibling : target;
  const isAfterGap = (element: Element) =>
    !!(mark.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING) &&
    (mark === target || !mark.contains(element));

  for (let scope = target as Element | null; scope; scope = scope.parentElement) {
    const shown = [...scope.querySelectorAll<HTMLElement>(HEIRS)].filter(isOnScreen);
    // A second press of the key that discarded one row must not discard the next.
    const rows = shown.filter((element) => element.matches(ROWS));
    const heirs = rows.length > 0 ? rows : shown;
    if (heirs.length > 0) return heirs.find(isAfterGap) ?? heirs.at(-1);
    if (scope.matches(PARTS)) break;
  }
  return undefined;
}
