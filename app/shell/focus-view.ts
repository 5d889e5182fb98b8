/** Puts the focus at the start of the view: on its heading, which a screen reader then says. */
export function focusView(): void {
  const main = document.querySelector("main");
  (main?.querySelector("h1") ?? main)?.focus();
}
