import { signal } from "@preact/signals";

/** The message whose row shows a `MessageEditor` in place of its content. */
export const editingMessageId = signal<number>();
