import { signal } from "@preact/signals";
import type { NarrowKey } from "../../sw/model/narrow.ts";
import { isComposing } from "../ui/composing.ts";

/** The view whose compose box should take the focus as soon as it is on screen. */
export const focusWanted = signal<NarrowKey>();

/** The view whose compose box is on screen. */
export const shownBox = signal<NarrowKey>();

/** The conversation on screen, if it is known to have no message yet. */
export const emptyConversation = signal<NarrowKey>();

/** Puts the caret in the compose box: in its topic, if that is still to be given. */
export function focusCompose(): boolean {
  const topic = document.querySelector<HTMLInputElement>(".compose-topic");
  const text = document.querySelector<HTMLElement>(".compose .compose-text, .compose-start button");
  const field = topic?.value === "" ? topic : text;
  field?.focus();
  return !!field;
}

/** Escape goes from the box back to the messages, where single keys work again. */
export function leaveOnEscape(event: KeyboardEvent): void {
  if (event.key !== "Escape" || event.defaultPrevented || isComposing(event)) return;
  event.preventDefault();
  const main = document.querySelector("main");
  (main?.querySelector<HTMLElement>("[data-selected]") ?? main)?.focus({ preventScroll: true });
}
