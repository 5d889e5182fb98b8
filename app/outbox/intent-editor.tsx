import { CircleAlert } from "lucide-preact";
import { useId, useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { byName } from "../../sw/model/channel-groups.ts";
import { isEqual } from "../../sw/model/equal.ts";
import type { Action, ActionOf, Intent } from "../../sw/model/intents.ts";
import { topicNarrow, type TopicNarrow } from "../../sw/model/narrow.ts";
import { checkContent, checkTopic, topicPolicy } from "../../sw/model/topic-policy.ts";
import { retryIntent } from "../../sw/store/revise-intents.ts";
import { sendOnKey } from "../compose/send-key.ts";
import { stamp } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { askingFirst } from "../ui/confirm-discard.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import { openOverlay } from "../ui/overlays.tsx";
import { Select } from "../ui/select.tsx";

type Editable = ActionOf<"send" | "edit" | "schedule" | "reschedule">;

export function isEditable(action: Action): action is Editable {
  return "content" in action && action.kind !== "submessage";
}

/** Lets the user mend an intent's text or destination, and queues it again in its old place. */
export function openIntentEditor(intent: Intent, action: Editable): void {
  openOverlay((close) => <IntentEditor intent={intent} action={action} onClose={close} />);
}

function IntentEditor(props: { intent: Intent; action: Editable; onClose: () => void }) {
  const { intent, action, onClose } = props;
  const account = useAccount();
  const textId = useId();
  const [content, setContent] = useState(action.content);
  // An edit stays with its message.
  const [to, setTo] = useState(
    action.kind !== "edit" && action.conversation.kind === "topic"
      ? action.conversation
      : undefined,
  );
  const [problem, setProblem] = useState<string>();

  /** Gives the reason if it could not. */
  async function save(): Promise<string | undefined> {
    let { conversation } = action;
    if (to) {
      const channel = account.channels.get(to.channelId);
      if (!channel) return "That channel is gone. Choose another.";
      const hasTopics = topicPolicy(account.realm, channel) !== "none";
      const topic = checkTopic(hasTopics ? to.topic : "", account.realm, channel);
      if (!topic.ok) return topic.reason;
      conversation = topicNarrow(to.channelId, topic.value);
    }
    const text = checkContent(content, account.realm);
    if (!text.ok) return text.reason;
    const mended = { ...action, conversation, content: text.value };
    if (!(await account.write((tx) => retryIntent(tx, intent.id, stamp(), mended)))) {
      return "The earlier text went out while you were editing. Copy your changes before you close this.";
    }
    onClose();
    return undefined;
  }

  function submit(): void {
    setProblem(undefined);
    save().then(setProblem, (error: unknown) => setProblem(describeError(error)));
  }

  const isChanged = content !== action.content || (!!to && !isEqual(to, action.conversation));
  const close = askingFirst(isChanged, onClose);
  return (
    <Dialog
      title="Edit before it goes"
      onClose={close}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary">
            {intent.refusal?.cause === "conflict" ? "Save and overwrite" : "Save"}
          </Button>
        </>
      }
    >
      {to && <Destination to={to} onChange={setTo} />}
      <div class="field">
        <label class="field-label" for={textId}>
          Message
        </label>
        <textarea
          id={textId}
          class="input"
          rows={6}
          dir="auto"
          autofocus
          value={content}
          onInput={(event) => setContent(event.currentTarget.value)}
          onKeyDown={(event) => sendOnKey(event, account.settings.enter_sends, submit)}
        />
      </div>
      {problem !== undefined && (
        <Notice tone="error" icon={CircleAlert}>
          {problem}
        </Notice>
      )}
    </Dialog>
  );
}

function Destination({ to, onChange }: { to: TopicNarrow; onChange: (to: TopicNarrow) => void }) {
  const { channels, realm } = useAccount();
  const channel = channels.get(to.channelId);
  const options = [...channels.values()]
    .filter((each) => each === channel || (each.isSubscribed && !each.is_archived))
    .sort(byName)
    .map(({ stream_id, name }) => ({ value: stream_id, label: name }));
  return (
    <>
      <Select
        label="Channel"
        value={to.channelId}
        options={channel ? options : [{ value: to.channelId, label: "Choose one" }, ...options]}
        onChange={(channelId) => onChange({ ...to, channelId })}
      />
      {(!channel || topicPolicy(realm, channel) !== "none") && (
        <Field
          label="Topic"
          value={to.topic}
          onInput={(event) => onChange({ ...to, topic: event.currentTarget.value })}
        />
      )}
    </>
  );
}
