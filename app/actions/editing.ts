import { signal } from "@preact/signals";

/** The message whose row shows a `MessageEditor` in place of its content. */
export const editingMessageId = signal<number>();

/** The message whose unfinished edit the user has asked to go on with, until it has the focus. */
export const resumedMessageId = signal<number>();
