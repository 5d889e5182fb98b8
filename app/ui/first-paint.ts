// What the first screen can do without waits here, so that it does not compete with it.
// So do changes of the title and the address, each of which has the browser redraw its own window.
import { computed, signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** For a hidden tab, which paints nothing, and for a view that never gets its content. */
const LONGEST_WAIT_MS = 3000;

/** Counts the views that have put their content on screen. */
export const paintCount = signal(0);

/** Whether the first content is on screen. */
export const hasPainted = computed(() => paintCount.value > 0);

export const afterFirstPaint = new Promise<void>((resolve) => {
  hasPainted.subscribe((isPainted) => isPainted && resolve());
});

const notePaint = () => paintCount.value++;
setTimeout(notePaint, LONGEST_WAIT_MS);

/** Call it in a view that can be the first, saying whether it has its content yet. */
export function useFirstPaint(hasContent = true): void {
  useLayoutEffect(() => {
    // The next frame holds the content, and the one after begins once that has been drawn.
    if (hasContent) requestAnimationFrame(() => requestAnimationFrame(notePaint));
  }, [hasContent]);
}
