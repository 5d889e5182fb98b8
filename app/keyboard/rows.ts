import type { RefObject } from "preact";
import { isOnScreen } from "../ui/on-screen.ts";
import { useShortcuts } from "./use-shortcuts.ts";

/** What takes the focus for a line of any list. */
export const ROWS = ":is(a, button).row-main, a.written-main, .outbox-item, article";

export function rowsIn(list: Element | null): HTMLElement[] {
  return [...(list?.querySelectorAll<HTMLElement>(ROWS) ?? [])];
}

export function focusRow(row: HTMLElement | undefined): void {
  row?.focus({ preventScroll: true });
  row?.scrollIntoView({ block: "nearest" });
}

/** The row that has the focus. Keys leave alone one that has been scrolled out of sight. */
export function focusedRow(list: Element | null): HTMLElement | undefined {
  const holder = document.activeElement?.closest("article, .row, .written, .outbox-item");
  const row = rowsIn(list).find((each) => holder?.contains(each));
  return row && isOnScreen(row) ? row : undefined;
}

type Edges = Pick<DOMRect, "top" | "bottom">;

/** Whether a row goes on past the edge of its list that `step` heads for. */
export function runsOn(row: Edges, list: Edges, step: 1 | -1): boolean {
  return step > 0 ? row.bottom > list.bottom + 1 : row.top < list.top - 1;
}

function stepThrough(list: HTMLElement | null, step: 1 | -1): void {
  if (!list) return;
  const edges = list.getBoundingClientRect();
  const rows = rowsIn(list);
  const from = focusedRow(list);
  if (!from) {
    const shown = rows.filter(isOnScreen);
    const whole = shown.find((row) => row.getBoundingClientRect().top >= edges.top - 1);
    focusRow(whole ?? shown[0] ?? rows[0]);
    return;
  }
  // A tall row is read through before it is left.
  const box = from.getBoundingClientRect();
  if (runsOn(box, edges, step) && box.height > edges.height / 2)
    list.scrollBy(0, (step * edges.height) / 2);
  else focusRow(rows[rows.indexOf(from) + step]);
}

/** Moves the focus through a list's rows with j, k and the arrows. */
export function useRowKeys(scroller: RefObject<HTMLElement | null>, isOn = true): void {
  const down = () => stepThrough(scroller.current, 1);
  const up = () => stepThrough(scroller.current, -1);
  useShortcuts(isOn ? { j: down, k: up, ArrowDown: down, ArrowUp: up } : {});
}
