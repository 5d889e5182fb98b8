import type { Signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { Conversation } from "../../sw/model/narrow.ts";
import { useText } from "./use-text.ts";

export interface EditorProps {
  /** The Markdown. The editor writes it at each input, and shows what others write to it. */
  text: Signal<string>;
  conversation: Conversation;
  /** The field's accessible name. */
  label: string;
  /** Called for the user's send key. */
  onSubmit: () => void;
  /** Called for Escape. */
  onCancel?: () => void;
  /** Shown as an alert under the field. */
  error?: string | undefined;
  autofocus?: boolean;
}

export function Editor({ text, label }: EditorProps) {
  const field = useRef<HTMLTextAreaElement>(null);
  useText(field, text);
  return (
    <textarea
      ref={field}
      class="input"
      aria-label={label}
      onInput={(event) => (text.value = event.currentTarget.value)}
    />
  );
}
