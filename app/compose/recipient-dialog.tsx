import { Plus, X } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import type { Channel, User } from "../../sw/model/directory.ts";
import { channelNarrow, directNarrow, topicNarrow } from "../../sw/model/narrow.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import { checkTopic, topicPolicy } from "../../sw/model/topic-policy.ts";
import type { DraftNarrow } from "../drafts/live-draft.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Segmented } from "../ui/segmented.tsx";
import "./recipient-dialog.css";
import {
  channelOption,
  personOption,
  topicOption,
  useOptions,
  type Option,
} from "./suggest/options.tsx";
import { indexPeople, searchPeople } from "./suggest/people.ts";
import { searchChannels, searchTopics, useTopics, useWeights } from "./suggest/stored.ts";

export interface RecipientQuestion {
  title: string;
  kind: "topic" | "direct";
  /** Otherwise a channel is answer enough, as its compose box asks for the topic. */
  needsTopic: boolean;
}

const LISTED = 30;
const KINDS = [
  { value: "topic", label: "In a channel" },
  { value: "direct", label: "Direct" },
] as const;

export function RecipientDialog({
  title,
  needsTopic,
  onAnswer,
  ...props
}: RecipientQuestion & { onAnswer: (narrow?: DraftNarrow) => void }) {
  const account = useAccount();
  const input = useRef<HTMLInputElement>(null);
  const [kind, setKind] = useState(props.kind);
  const [query, setQuery] = useState("");
  const [channel, setChannel] = useState<Channel>();
  const [people, setPeople] = useState<readonly User[]>([]);
  const weights = useWeights(account, undefined);
  const topics = useTopics(account, channel?.stream_id);
  const isDirect = kind === "direct";

  /** Makes a choice, and readies the field for the next. */
  const then = (choose: () => void) => () => {
    choose();
    setQuery("");
    input.current?.focus();
  };
  const finishDirect = () =>
    onAnswer(
      directNarrow(
        people.map(({ user_id }) => user_id),
        account.selfId,
      ),
    );
  // A name that is typed but not chosen would be left out without a word.
  const canFinish = people.length > 0 && query.trim() === "";
  const newTopic = channel && !isDirect ? checkTopic(query, account.realm, channel) : undefined;

  function listOptions(): Option[] {
    if (isDirect) {
      return searchPeople(indexPeople(account.people.everyone), query, weights, LISTED)
        .filter((user) => !people.some(({ user_id }) => user_id === user.user_id))
        .map((user) =>
          personOption(
            user,
            then(() => setPeople([...people, user])),
          ),
        );
    }
    if (!channel) {
      const open = [...account.channels.values()].filter(
        ({ stream_id }) => !whyCannotPost(account, channelNarrow(stream_id)),
      );
      return searchChannels(open, query, LISTED).map((found) =>
        channelOption(
          found,
          then(() => {
            if (!needsTopic) onAnswer(channelNarrow(found.stream_id));
            else if (topicPolicy(account.realm, found) === "none")
              onAnswer(topicNarrow(found.stream_id, ""));
            else setChannel(found);
          }),
        ),
      );
    }
    const optionFor = (topic: string) =>
      topicOption(topic, () => onAnswer(topicNarrow(channel.stream_id, topic)));
    const known = searchTopics(topics, query, LISTED).filter(
      (topic) => checkTopic(topic, account.realm, channel).ok,
    );
    const isNew =
      newTopic?.ok && !known.some((topic) => topic.toLowerCase() === newTopic.value.toLowerCase());
    return [
      ...known.map(optionFor),
      ...(isNew ? [{ ...optionFor(newTopic.value), detail: "New topic", leading: <Plus /> }] : []),
    ];
  }

  // With people chosen and nothing typed, Enter goes on rather than adding another.
  const isReady = isDirect && people.length > 0 && query === "";
  const { list, listId, activeId, onKeyDown } = useOptions(
    listOptions(),
    `${kind}:${people.length}:${query}`,
    isReady ? -1 : 0,
  );
  const label = isDirect ? "Find people" : channel ? "Find or name a topic" : "Find a channel";
  const chosen = isDirect
    ? people.map((user) => ({
        name: user.full_name,
        remove: () => setPeople(people.filter((other) => other !== user)),
      }))
    : channel
      ? [{ name: `#${channel.name}`, remove: () => setChannel(undefined) }]
      : [];

  return (
    <Dialog
      title={title}
      class="recipients"
      onClose={() => onAnswer()}
      onSubmit={() => isDirect && canFinish && finishDirect()}
      footer={
        isDirect && (
          <Button type="submit" variant="primary" disabled={!canFinish}>
            Continue
          </Button>
        )
      }
    >
      <Segmented
        label="Kind of conversation"
        hideLabel
        value={kind}
        options={[...KINDS]}
        onChange={setKind}
      />
      {chosen.length > 0 && (
        <div class="recipients-chosen">
          {chosen.map(({ name, remove }) => (
            <Button small aria-label={`Remove ${name}`} onClick={then(remove)}>
              {name} <X />
            </Button>
          ))}
        </div>
      )}
      <Field
        ref={input}
        label={label}
        hideLabel
        placeholder={label}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={!!list}
        aria-controls={listId}
        aria-activedescendant={activeId}
        autocomplete="off"
        autofocus
        value={query}
        error={query !== "" && newTopic?.ok === false && newTopic.reason}
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === "Backspace" && query === "" && !event.repeat) chosen.at(-1)?.remove();
          else onKeyDown(event);
        }}
      />
      {list || (
        <p class="recipients-none" role="status">
          {query && "Nothing has that name."}
        </p>
      )}
    </Dialog>
  );
}
