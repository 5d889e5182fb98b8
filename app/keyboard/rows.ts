import type { RefObject } from "preact";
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

/** Moves the focus through a list's rows with j, k and the arrows. */
export function useRowKeys(scroller: RefObject<HTMLElement | null>, isOn = true): void {
  const topOf = (element: Element | null) => element?.getBoundingClientRect().top ?? 0;

  function move(step: number) {
    const rows = rowsIn(scroller.current);
    const index = rows.findIndex((row) =>
      row.closest("article, li, .row")?.contains(document.activeElement),
    );
    focusRow(
      index < 0 ? rows.find((row) => topOf(row) >= topOf(scroller.current)) : rows[index + step],
    );
  }
  const [down, up] = [() => move(1), () => move(-1)];
  useShortcuts(isOn ? { j: down, k: up, ArrowDown: down, ArrowUp: up } : {});
}
