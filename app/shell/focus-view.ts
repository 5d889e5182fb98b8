/** Puts the focus at the start of the view: on its heading, which a screen reader then says. */
export function focusView(): void {
  const main = document.querySelector("main");
  (main?.querySelector("h1") ?? main)?.focus();
}

/** Whether the focus is nowhere, or only parked on the view as a navigation leaves it. */
export function isFocusAdrift(): boolean {
  return document.activeElement?.matches("body, main, h1") ?? true;
}
