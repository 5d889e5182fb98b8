import type { ReadonlySignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { shiftCaret } from "../drafts/rebase.ts";

export type TextField = HTMLInputElement | HTMLTextAreaElement;

const growsByItself = CSS.supports("field-sizing", "content");

/** Shows a signal in a field. Typing never passes through a render, and the caret keeps its place. */
export function useText(
  ref: RefObject<TextField | null>,
  text: ReadonlySignal<string>,
  isShown = true,
) {
  useLayoutEffect(
    () =>
      text.subscribe((next) => {
        const field = ref.current;
        if (!field) return;
        const { value, selectionStart, selectionEnd } = field;
        if (value !== next) {
          field.value = next;
          const shift = (caret: number | null) => shiftCaret(value, next, caret ?? 0);
          // Safari moves the focus to a field whose selection is set.
          if (field.matches(":focus"))
            field.setSelectionRange(shift(selectionStart), shift(selectionEnd));
        }
        if (growsByItself || field.type !== "textarea") return;
        field.style.height = "auto";
        field.style.height = `${field.scrollHeight}px`;
      }),
    [text, isShown],
  );
}
