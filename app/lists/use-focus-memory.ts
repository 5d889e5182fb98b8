import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { rowsIn } from "../keyboard/rows.ts";
import { isFocusAdrift } from "../shell/focus-view.ts";

export interface FocusMemory {
  /** How far down the list, in pixels, the row with the focus lies. */
  focusedAt?: number | undefined;
}

/** When the focused row goes, or the user comes back from it, focuses the one that now lies there. */
export function useFocusMemory(
  scroller: RefObject<HTMLElement | null>,
  memory: FocusMemory,
  isOn: boolean,
) {
  const topOf = (element: Element | null) => element?.getBoundingClientRect().top ?? 0;
  const offsetOf = (row: Element) =>
    topOf(row) - topOf(scroller.current) + (scroller.current?.scrollTop ?? 0);

  useLayoutEffect(() => {
    const { focusedAt } = memory;
    if (!isOn || focusedAt === undefined || !isFocusAdrift()) return;
    const distance = (row: Element) => Math.abs(offsetOf(row) - focusedAt);
    const [nearest] = rowsIn(scroller.current).sort((a, b) => distance(a) - distance(b));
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
