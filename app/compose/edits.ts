import type { ReadonlySignal } from "@preact/signals";

/** The text behind a field. It can be changed after the field has gone on to show another. */
export interface EditedText {
  value: ReadonlySignal<string>;
  /** Resolves once the change is stored, where it is stored at all. */
  set(text: string): Promise<void> | undefined;
}

/** Replaces a span of a field's text. `select` is counted within the new `text`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  select?: [from: number, to: number];
}

export interface Selection {
  value: string;
  selectionStart: number;
  selectionEnd: number;
}

/** Makes an edit as if it had been typed, so that the browser's own Undo takes it back. */
export function applyEdit(field: HTMLTextAreaElement, { start, end, text, select }: Edit): void {
  field.focus();
  field.setSelectionRange(start, end);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else joins the undo stack.
  const isDone = field.matches(":focus") && document.execCommand("insertText", false, text);
  if (!isDone) {
    field.setRangeText(text, start, end, "end");
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }
  if (select) field.setSelectionRange(start + select[0], start + select[1]);
}

/** Puts `text` in place of the selection, apart from what stands before it. */
export function insertion(
  { value, selectionStart: start, selectionEnd: end }: Selection,
  text: string,
  gap: " " | "\n",
): Edit {
  const before = value.charAt(start - 1);
  const isApart = before === "" || before === "\n" || before === gap;
  return { start, end, text: `${isApart ? "" : gap}${text}${gap}` };
}
