import { CircleAlert, Pencil, RotateCw } from "lucide-preact";
import { SECOND } from "../../sw/model/clock.ts";
import { isChangeable, removesDuplicate, type Intent } from "../../sw/model/intents.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import { discardIntent, retryIntent } from "../../sw/store/revise-intents.ts";
import type { Tx } from "../../sw/store/schema.ts";
import { channelName, conversationTitle } from "../channels/conversation-label.tsx";
import { stamp } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { reportFailure } from "../state/try-write.ts";
import { useQuery } from "../state/use-query.ts";
import { Button } from "../ui/button.tsx";
import { formatDateTime, formatRecent } from "../ui/format.ts";
import { confirm, toast } from "../ui/overlays.tsx";
import { describeAction, textOf } from "./describe.ts";
import { isEditable, openIntentEditor } from "./intent-editor.tsx";
import { RETRY_LABELS } from "./retry-labels.ts";
import { draftFromIntent } from "./unsent.ts";

export function OutboxItem({ intent }: { intent: Intent }) {
  const account = useAccount();
  const { id, action, refusal, createdAt } = intent;
  const fileId = action.kind === "upload" ? action.fileId : undefined;
  const file = useQuery(
    account,
    [],
    async (tx) => (fileId === undefined ? undefined : tx.get("files", fileId)),
    [fileId],
  );
  const description = describeAction(action, {
    conversation: (conversation) => conversationTitle(account, conversation),
    channel: (channelId) => channelName(account, channelId),
    user: (userId) => account.people.get(userId)?.full_name ?? "someone",
    file: () => file?.name ?? "a file",
    time: (seconds) => formatDateTime(seconds * SECOND),
  });
  const text = textOf(action);
  const href =
    "conversation" in action
      ? account.href(action.conversation, "messageId" in action ? action.messageId : undefined)
      : undefined;

  return (
    <li class="outbox-item" tabIndex={-1}>
      <div class="outbox-item-head">
        <h3>{href ? <a href={href}>{description}</a> : description}</h3>
        <time title={formatDateTime(createdAt)}>{formatRecent(createdAt)}</time>
      </div>
      {text && (
        <p class="outbox-item-text" dir="auto">
          {text}
        </p>
      )}
      {refusal && (
        <p class="outbox-item-reason" role="alert">
          <CircleAlert />
          {removesDuplicate(action)
            ? `Your message was posted twice, because the browser repeated a request. The server would not remove the copy: ${refusal.reason}`
            : refusal.reason}
        </p>
      )}
      {isChangeable(intent) && <Choices key={id} intent={intent} hasText={text !== ""} />}
    </li>
  );
}

function Choices({ intent, hasText }: { intent: Intent; hasText: boolean }) {
  const account = useAccount();
  const { id, action, refusal } = intent;

  /** `work` gives something falsy if the intent went out in the meantime. */
  async function change(work: (tx: Tx) => Promise<unknown>, done?: string): Promise<void> {
    try {
      if (!(await account.write(work))) toast("Too late: it is already on its way.");
      else if (done) toast(done);
    } catch (error) {
      reportFailure(error);
    }
  }

  async function moveToDrafts(tx: Tx): Promise<boolean> {
    const taken = await discardIntent(tx, id);
    const draft = taken && draftFromIntent(taken);
    if (draft) await mergeIntoDraft(tx, { ...draft, savedAt: Date.now() });
    return taken !== undefined;
  }

  async function discard(): Promise<void> {
    const question = {
      title: "Discard this text?",
      text: "It has not reached the server, so this is the only copy.",
      confirmLabel: "Discard",
      danger: true,
    };
    if (!hasText || (await confirm(question))) await change((tx) => discardIntent(tx, id));
  }

  return (
    <div class="outbox-item-choices">
      {refusal && (
        <Button
          small
          icon={RotateCw}
          onClick={() => void change((tx) => retryIntent(tx, id, stamp()))}
        >
          {RETRY_LABELS[refusal.cause]}
        </Button>
      )}
      {isEditable(action) && (
        <>
          <Button small icon={Pencil} onClick={() => openIntentEditor(intent, action)}>
            Edit
          </Button>
          <Button
            small
            variant="ghost"
            onClick={() => void change(moveToDrafts, "Moved to Drafts.")}
          >
            Move to drafts
          </Button>
        </>
      )}
      <Button small variant="ghost" onClick={() => void discard()}>
        Discard
      </Button>
    </div>
  );
}
