import type { Signal } from "@preact/signals";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Conversation } from "../../sw/model/narrow.ts";
import { useAccount } from "../state/accounts.ts";
import { isComposing } from "../ui/composing.ts";
import "./compose.css";
import type { EditedText } from "./edits.ts";
import { sendOnKey } from "./send-key.ts";
import { Toolbar } from "./toolbar.tsx";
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

/** The compose box's field and tools, for text that is not a draft. */
export function Editor({
  text,
  conversation,
  label,
  onSubmit,
  onCancel,
  error,
  autofocus,
}: EditorProps) {
  const account = useAccount();
  const errorId = useId();
  const ref = useRef<HTMLTextAreaElement>(null);
  const [field, setField] = useState<HTMLTextAreaElement | null>(null);
  const edited = useMemo(
    (): EditedText => ({ value: text, set: (next) => void (text.value = next) }),
    [text],
  );
  useText(ref, text);
  useLayoutEffect(() => {
    setField(ref.current);
    if (autofocus) ref.current?.focus();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    sendOnKey(event, account.settings.enter_sends, onSubmit);
    if (event.key !== "Escape" || !onCancel || event.defaultPrevented || isComposing(event)) return;
    event.preventDefault();
    event.stopPropagation();
    onCancel();
  }

  return (
    <div class="compose-card editor">
      <textarea
        ref={ref}
        class="compose-text"
        dir="auto"
        rows={1}
        autofocus={autofocus}
        aria-label={label}
        aria-invalid={error ? true : undefined}
        aria-describedby={error && errorId}
        onInput={({ currentTarget }) => (text.value = currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {error && (
        <p id={errorId} class="compose-refusal" role="alert">
          {error}
        </p>
      )}
      {field && (
        <Toolbar field={field} text={edited} narrow={conversation} dropZone={field.parentElement} />
      )}
    </div>
  );
}
