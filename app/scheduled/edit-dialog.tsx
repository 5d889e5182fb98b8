import { useSignal } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { checkContent } from "../../sw/model/topic-policy.ts";
import { ConversationLabel } from "../channels/conversation-label.tsx";
import { Editor } from "../compose/editor.tsx";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { askingFirst } from "../ui/confirm-discard.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { editScheduled } from "./changes.ts";
import type { MessageEntry } from "./entries.ts";
import { checkTime, toFieldValue } from "./times.ts";

export function EditDialog({ entry, onClose }: { entry: MessageEntry; onClose: () => void }) {
  const account = useAccount();
  const text = useSignal(entry.content);
  const presentTime = toFieldValue(new Date(entry.deliverAt * SECOND));
  const [time, setTime] = useState(presentTime);
  const [errors, setErrors] = useState<{ text?: string; time?: string }>({});
  const isSaving = useRef(false);

  async function save(): Promise<void> {
    const content = checkContent(text.peek(), account.realm);
    const deliverAt = checkTime(time, Date.now());
    if (!content.ok) setErrors({ text: content.reason });
    else if (typeof deliverAt === "string") setErrors({ time: deliverAt });
    else if (!isSaving.current) {
      isSaving.current = true;
      await account
        .write((tx) => editScheduled(tx, entry, { content: content.value, deliverAt }))
        .then(onClose, (error: unknown) =>
          setErrors({ text: `Not saved: ${describeError(error)}` }),
        );
      isSaving.current = false;
    }
  }

  const close = askingFirst(text.value !== entry.content || time !== presentTime, onClose);
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" variant="primary">
        Save
      </Button>
    </>
  );
  return (
    <Dialog
      title="Edit scheduled message"
      wide
      footer={footer}
      onClose={close}
      onSubmit={() => void save()}
    >
      <p class="written-to">
        <ConversationLabel conversation={entry.conversation} />
      </p>
      <Editor
        text={text}
        conversation={entry.conversation}
        label="Text"
        error={errors.text}
        autofocus
        onSubmit={() => void save()}
      />
      <Field
        label="Time"
        type="datetime-local"
        value={time}
        error={errors.time}
        onInput={({ currentTarget }) => setTime(currentTarget.value)}
      />
    </Dialog>
  );
}
