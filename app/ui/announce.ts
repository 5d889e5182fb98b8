const LINGER_MS = 7000;

/** Tells screen readers of something that happened, without moving the focus. */
export function announce(text: string): void {
  const region = document.createElement("div");
  region.className = "visually-hidden";
  region.style.top = "0";
  region.setAttribute("aria-live", "polite");
  // Everything outside the topmost modal dialog is inert, and so silent.
  ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body).append(region);
  // Only a change to a region that the reader already knows is spoken.
  setTimeout(() => (region.textContent = text), 100);
  setTimeout(() => region.remove(), LINGER_MS);
}
