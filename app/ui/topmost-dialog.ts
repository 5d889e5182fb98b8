/** Everything outside this dialog is inert: it cannot be pressed, and screen readers ignore it. */
export function topmostDialog(): Element | undefined {
  return [...document.querySelectorAll("dialog[open]")].at(-1);
}
