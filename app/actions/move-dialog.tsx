import { useRef, useState } from "preact/hooks";
import type { PropagateMode } from "../../sw/api/message-actions.ts";
import { byName } from "../../sw/model/channel-groups.ts";
import { isEqual } from "../../sw/model/equal.ts";
import type { Message } from "../../sw/model/message.ts";
import { channelNarrow, topicNarrow, type TopicNarrow } from "../../sw/model/narrow.ts";
import { canMoveToChannel, canMoveToTopic } from "../../sw/model/permissions.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import { checkTopic, topicPolicy } from "../../sw/model/topic-policy.ts";
import { topicTitle } from "../channels/conversation-label.tsx";
import { searchTopics, useTopics } from "../compose/suggest/stored.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { openDialog } from "../state/open-dialog.tsx";
import { Button } from "../ui/button.tsx";
import { askingFirst } from "../ui/confirm-discard.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { toast } from "../ui/overlays.tsx";
import { Select } from "../ui/select.tsx";
import { Switch } from "../ui/switch.tsx";
import "./dialogs.css";
import { move } from "./move.ts";

const MODES = [
  { value: "change_one", label: "Only this one" },
  { value: "change_later", label: "This one and all that follow" },
  { value: "change_all", label: "The whole topic" },
] as const;

const SUGGESTIONS = 4;

/** Without a `message`, it renames or moves the whole topic. */
export function openMoveDialog(account: AccountState, topic: TopicNarrow, message?: Message): void {
  openDialog(account, (close) => <MoveDialog from={topic} message={message} onClose={close} />);
}

function MoveDialog(props: { from: TopicNarrow; message?: Message; onClose: () => void }) {
  const { from, message, onClose } = props;
  const account = useAccount();
  const field = useRef<HTMLInputElement>(null);
  const isMoving = useRef(false);
  const [channelId, setChannelId] = useState(from.channelId);
  const [typed, setTyped] = useState(from.topic);
  const [mode, setMode] = useState<PropagateMode>(message ? "change_later" : "change_all");
  const [notifyNew, setNotifyNew] = useState(true);
  const [notifyOld, setNotifyOld] = useState(false);
  const [error, setError] = useState<string>();

  const channel = account.channels.get(channelId);
  const policy = topicPolicy(account.realm, channel);
  const mayLeave = canMoveToChannel(account, from, message?.timestamp);
  // The right to name topics in either channel will do.
  const mayRename =
    policy !== "none" &&
    [from, { ...from, channelId }].some((at) => canMoveToTopic(account, at, message?.timestamp));
  const channels = [...account.channels.values()]
    .filter(
      ({ stream_id: id }) => id === from.channelId || !whyCannotPost(account, channelNarrow(id)),
    )
    .sort(byName)
    .map(({ stream_id, name }) => ({ value: stream_id, label: name }));

  function changeTopic(next: string) {
    setTyped(next);
    setError(undefined);
  }

  async function submit() {
    const checked = checkTopic(mayRename ? typed : from.topic, account.realm, channel);
    const to = checked.ok ? topicNarrow(channelId, checked.value) : from;
    if (isEqual(to, from)) {
      setError(checked.ok ? "It is there already. Choose another place." : checked.reason);
      field.current?.focus();
      return;
    }
    if (isMoving.current) return;
    isMoving.current = true;
    const request = { messageId: message?.id, conversation: from, to, mode, notifyNew, notifyOld };
    isMoving.current = await move(account, request);
    if (!isMoving.current) return;
    onClose();
    if (mode === "change_all") return;
    const view = () => navigate(account.href(to, message?.id));
    toast(`Moved to “${topicTitle(account, to.topic)}”`, { action: { label: "View", run: view } });
  }

  return (
    <Dialog
      title={message ? "Move messages" : mayLeave ? "Rename or move" : "Rename"}
      onClose={askingFirst(typed !== from.topic, onClose)}
      onSubmit={() => void submit()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            {message || channelId !== from.channelId ? "Move" : "Rename"}
          </Button>
        </>
      }
    >
      {mayLeave && (
        <Select
          label="Channel"
          value={channelId}
          options={channels}
          onChange={(id) => {
            setChannelId(id);
            setError(undefined);
          }}
        />
      )}
      <div>
        <Field
          ref={field}
          label="New topic"
          placeholder={policy === "required" ? "" : account.realm.empty_topic_display_name}
          hint={policy === "none" && "This channel has no topics."}
          dir="auto"
          autocomplete="off"
          autofocus
          disabled={!mayRename}
          value={policy === "none" ? "" : mayRename ? typed : from.topic}
          error={error}
          onInput={(event) => changeTopic(event.currentTarget.value)}
        />
        {mayRename && (
          <TopicSuggestions channelId={channelId} from={from} typed={typed} onPick={changeTopic} />
        )}
      </div>
      {message && <Select label="What to move" value={mode} options={MODES} onChange={setMode} />}
      <div>
        <Switch
          label="Post a notice in the new place"
          checked={notifyNew}
          onChange={setNotifyNew}
        />
        <Switch
          label="Post a notice in the old place"
          checked={notifyOld}
          onChange={setNotifyOld}
        />
      </div>
    </Dialog>
  );
}

interface SuggestionProps {
  channelId: number;
  from: TopicNarrow;
  typed: string;
  onPick: (topic: string) => void;
}

/** The channel's latest topics, narrowed down once the user has changed the name. */
function TopicSuggestions({ channelId, from, typed, onPick }: SuggestionProps) {
  const others = useTopics(useAccount(), channelId).filter(
    ({ topic }) => topic !== "" && !isEqual(topicNarrow(channelId, topic), from),
  );
  const matches = searchTopics(others, typed === from.topic ? "" : typed, SUGGESTIONS);
  return (
    <div class="move-suggestions" role="group" aria-label="Suggestions">
      {matches.map((name) => (
        <Button key={name} small onClick={() => onPick(name)}>
          <span class="truncate">{name}</span>
        </Button>
      ))}
    </div>
  );
}
