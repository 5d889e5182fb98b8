import { topmostDialog } from "./topmost-dialog.ts";

const LINGER_MS = 7000;

/** Tells screen readers of something that happened, without moving the focus. */
export function announce(text: string): void {
  const region = document.createElement("div");
  region.className = "visually-hidden";
  region.style.top = "0";
  region.setAttribute("aria-live", "polite");
  (topmostDialog() ?? document.body).append(region);
  // Only a change to a region that the reader already knows is spoken.
  setTimeout(() => (region.textContent = text), 100);
  setTimeout(() => region.remove(), LINGER_MS);
}
