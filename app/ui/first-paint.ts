// What the first screen can do without waits here, so that it does not compete with it.
import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** For a hidden tab, which paints nothing, and for a view that never gets its content. */
const LONGEST_WAIT_MS = 3000;

/** Whether the first content is on screen. */
export const hasPainted = signal(false);

export const afterFirstPaint = new Promise<void>((resolve) => {
  hasPainted.subscribe((isPainted) => isPainted && resolve());
});

const notePaint = () => (hasPainted.value = true);
setTimeout(notePaint, LONGEST_WAIT_MS);

/** Call it in a view that can be the first, saying whether it has its content yet. */
export function useFirstPaint(hasContent = true): void {
  useLayoutEffect(() => {
    // The next frame holds the content, and the one after begins once that has been drawn.
    if (hasContent) requestAnimationFrame(() => requestAnimationFrame(notePaint));
  }, [hasContent]);
}
