import { CloudOff, Clock } from "lucide-preact";
import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import { canEdit } from "../../sw/model/permissions.ts";
import { checkContent } from "../../sw/model/topic-policy.ts";
import { Editor } from "../compose/editor.tsx";
import { ask } from "../link/ask.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { mayDiscard } from "../ui/confirm-discard.ts";
import { Notice } from "../ui/notice.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { editingMessageId, resumedMessageId } from "./editing.ts";
import "./message-editor.css";
import { findEdit, OpenEdit } from "./open-edit.ts";

/** `isNew`: the user has just asked for it, as opposed to coming back to it. */
type Opening = { edit: OpenEdit; isNew: boolean } | { problem: string } | "offline";

async function openEdit(account: AccountState, message: ShownMessage): Promise<Opening> {
  const { id: messageId, conversation } = message;
  const stored = await account.db.read((tx) => tx.get("edits", messageId));
  let base = stored?.base ?? message.pendingContent ?? message.raw;
  if (base === undefined && !account.isOnline) return "offline";
  base ??= (await ask("loadMessage", { accountId: account.id, messageId }))?.raw;
  if (base === undefined) return { problem: "This message is no longer on the server." };
  const start = stored ?? { messageId, conversation, base, content: base };
  return { edit: findEdit(account, messageId) ?? new OpenEdit(account, start), isNew: !stored };
}

/** Edits a message's Markdown in place. */
export function MessageEditor({ message }: { message: ShownMessage }) {
  const account = useAccount();
  const [opening, setOpening] = useState<Opening | undefined>(() => {
    const edit = findEdit(account, message.id);
    return edit && { edit, isNew: false };
  });
  const isOpen = typeof opening === "object" && "edit" in opening;
  useEffect(() => {
    if (isOpen) return;
    openEdit(account, message).then(setOpening, (error: unknown) =>
      setOpening({ problem: `Its text could not be loaded. ${describeError(error)}` }),
    );
  }, [account.isOnline]);

  if (isOpen) return <EditForm message={message} {...opening} />;
  const cancel = (
    <Button small onClick={() => (editingMessageId.value = undefined)}>
      Cancel
    </Button>
  );
  return (
    <div class="message-editor">
      {opening === "offline" ? (
        <Notice icon={CloudOff} action={cancel}>
          This message’s Markdown is not on this device, so editing it needs a connection.
        </Notice>
      ) : opening ? (
        <Notice tone="error" action={cancel}>
          {opening.problem}
        </Notice>
      ) : (
        <Notice action={cancel}>
          <Spinner /> Loading the text…
        </Notice>
      )}
    </div>
  );
}

function EditForm(props: { message: ShownMessage; edit: OpenEdit; isNew: boolean }) {
  const { message, edit } = props;
  const isWanted = props.isNew || resumedMessageId.peek() === message.id;
  const account = useAccount();
  const form = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<string>();

  useEffect(() => {
    resumedMessageId.value = undefined;
    if (isWanted) form.current?.scrollIntoView({ block: "nearest" });
    const stopClearing = edit.text.subscribe(() => setError(undefined));
    return () => {
      stopClearing();
      // Left untouched for another message, it would later offer Markdown that is out of date.
      if (!edit.isChanged && editingMessageId.peek() !== message.id) edit.forget();
    };
  }, [edit]);

  useButtonsInSight(form);

  function save() {
    // Only the text is sent, so the topic needs no check: an empty one stays as it is.
    const checked = checkContent(edit.text.peek(), account.realm);
    if (checked.ok) void edit.submit(message.conversation, checked.value);
    else setError(checked.reason);
  }

  async function cancel() {
    if (await mayDiscard(edit.isChanged)) await edit.discard();
  }

  return (
    <div class="message-editor" ref={form}>
      <Editor
        text={edit.text}
        conversation={message.conversation}
        label="Edited text"
        error={error ?? edit.failure.value}
        autofocus={isWanted}
        onSubmit={save}
        onCancel={() => void cancel()}
      />
      {!canEdit(account, message) && (
        <Notice tone="warning" icon={Clock}>
          This message can no longer be edited, so the server will probably refuse the change.
        </Notice>
      )}
      {/* A press leaves the focus, and so the layout, as it is. */}
      <div class="message-editor-buttons" onMouseDown={(event) => event.preventDefault()}>
        <Button small onClick={() => void cancel()}>
          Cancel
        </Button>
        <Button small variant="primary" onClick={save}>
          Save
        </Button>
      </div>
    </div>
  );
}

/** Keeps Save on screen while the text grows, and when a phone's keyboard shortens the list. */
function useButtonsInSight(form: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const editor = form.current;
    if (!editor) return undefined;
    const observer = new ResizeObserver(() => {
      if (editor.matches(":focus-within"))
        editor.lastElementChild?.scrollIntoView({ block: "nearest" });
    });
    for (const each of [editor, editor.closest(".message-list")]) if (each) observer.observe(each);
    return () => observer.disconnect();
  }, []);
}
