import { signal, type ReadonlySignal } from "@preact/signals";

/** A signal that follows a media query for the life of the page. */
export function mediaSignal(query: string): ReadonlySignal<boolean> {
  const list = matchMedia(query);
  const matches = signal(list.matches);
  list.addEventListener("change", () => (matches.value = list.matches));
  return matches;
}

/** There is room for the sidebar beside a conversation. */
export const isWide = mediaSignal("(min-width: 768px)");

/** The main pointer is a finger. */
export const isTouch = mediaSignal("(pointer: coarse)");
