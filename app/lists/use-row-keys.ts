import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useShortcuts } from "../keyboard/use-shortcuts.ts";

export interface FocusMemory {
  /** How far down the list, in pixels, the row with the focus lies. */
  focusedAt?: number | undefined;
}

const ROWS = ":is(a, button).row-main";

/**
 * Moves the focus through a list's rows with j, k and the arrows. When the focused row goes, or
 * the user comes back from it, the focus is on the row that now lies there.
 */
export function useRowKeys(
  scroller: RefObject<HTMLElement | null>,
  memory: FocusMemory,
  isOn: boolean,
) {
  const rows = () => [...(scroller.current?.querySelectorAll<HTMLElement>(ROWS) ?? [])];
  const topOf = (element: Element | null) => element?.getBoundingClientRect().top ?? 0;
  const offsetOf = (row: Element) =>
    topOf(row) - topOf(scroller.current) + (scroller.current?.scrollTop ?? 0);

  function move(step: number) {
    const all = rows();
    const index = all.findIndex((row) => row.parentElement?.contains(document.activeElement));
    const next =
      index < 0 ? all.find((row) => topOf(row) >= topOf(scroller.current)) : all[index + step];
    next?.focus({ preventScroll: true });
    next?.scrollIntoView({ block: "nearest" });
  }
  const [down, up] = [() => move(1), () => move(-1)];
  useShortcuts(isOn ? { j: down, k: up, ArrowDown: down, ArrowUp: up } : {});

  useLayoutEffect(() => {
    const { focusedAt } = memory;
    if (!isOn || focusedAt === undefined || !isFocusAdrift()) return;
    const distance = (row: Element) => Math.abs(offsetOf(row) - focusedAt);
    const [nearest] = rows().sort((a, b) => distance(a) - distance(b));
    nearest?.focus({ preventScroll: true });
  });

  return {
    onFocusIn({ target }: FocusEvent) {
      // Only someone who uses the keyboard wants the focus brought back.
      const isByKey = target instanceof Element && target.matches(":focus-visible");
      memory.focusedAt = isByKey ? offsetOf(target) : undefined;
    },
    onWheel: () => (memory.focusedAt = undefined),
  };
}

/** Whether the focus is nowhere, or only parked on the view as a navigation leaves it. */
function isFocusAdrift(): boolean {
  return document.activeElement?.matches("body, main, h1") ?? true;
}
