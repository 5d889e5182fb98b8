import { useEffect, useState } from "preact/hooks";
import { foldText } from "../../../sw/model/matching.ts";
import type { Narrow } from "../../../sw/model/narrow.ts";
import { checkTopic } from "../../../sw/model/topic-policy.ts";
import { emojiCatalog } from "../../emoji/catalog.ts";
import { useAccount } from "../../state/accounts.ts";
import type { Box } from "../box.ts";
import { applyEdit } from "../edits.ts";
import { useListener } from "../use-listener.ts";
import { topicOption } from "./options.tsx";
import { indexPeople } from "./people.ts";
import { Popup } from "./popup.tsx";
import { suggest, SUGGESTIONS } from "./sources.tsx";
import { searchTopics, useTopics, useWeights } from "./stored.ts";
import { findTriggers } from "./trigger.ts";

interface AutocompleteProps {
  field: HTMLTextAreaElement;
  narrow: Narrow;
}

/** Completes mentions, links and emoji. It reads nothing until the field is in use. */
export function Autocomplete(props: AutocompleteProps) {
  const [isInUse, setInUse] = useState(() => props.field.matches(":focus"));
  useListener(props.field, "focus", () => setInUse(true));
  useEffect(() => props.field.setAttribute("aria-autocomplete", "list"), [props.field]);
  return isInUse ? <Completions {...props} /> : null;
}

function Completions({ field, narrow }: AutocompleteProps) {
  const account = useAccount();
  const readBefore = () => field.value.slice(0, field.selectionStart);
  // The text before the caret as of the last input. Moving the caret closes the list.
  const [before, setBefore] = useState(readBefore);
  const dismiss = () => setBefore("");
  useListener(field, "input", () => setBefore(readBefore()));
  for (const type of ["keyup", "click"] as const) {
    useListener(field, type, () => before !== readBefore() && dismiss());
  }

  // Ahead of the first "@" or ":", so that no key press waits for an index.
  const { everyone } = account.people;
  useEffect(() => {
    indexPeople(everyone);
    emojiCatalog(account);
  }, [everyone]);

  const triggers = readBefore() === before ? findTriggers(before) : [];
  const link = triggers.find((trigger) => trigger.kind === "topic");
  const linked =
    link &&
    [...account.channels.values()].find(
      ({ name }) => foldText(name) === foldText(link.channelName),
    );
  const known = {
    account,
    narrow,
    linked,
    weights: useWeights(account, narrow),
    topics: useTopics(account, linked?.stream_id),
  };
  const options = triggers
    .map((trigger) =>
      suggest(trigger, {
        ...known,
        insert(markdown) {
          const end = before.length + Number(field.value.charAt(before.length) === " ");
          applyEdit(field, { start: trigger.start, end, text: `${markdown} ` });
        },
      }),
    )
    .find(({ length }) => length > 0);
  // After a lone "#", which may as well start a heading, Enter stays the user's.
  const first = /#$/.test(before) ? -1 : 0;
  return (
    <Popup field={field} options={options ?? []} query={before} first={first} onDismiss={dismiss} />
  );
}

/** Offers the channel's topics as a topic is typed, or on Down. What was typed stays the default. */
export function TopicAutocomplete({ field, box }: { field: HTMLInputElement; box: Box }) {
  const { account, channel, draft } = box;
  // Typing may have begun before this code had loaded.
  const [isOpen, setOpen] = useState(() => field.matches(":focus") && field.value !== "");
  useListener(field, "input", () => setOpen(field.value !== ""));
  useListener(field, "keydown", ({ key }) => key === "ArrowDown" && setOpen(true));
  useEffect(() => field.setAttribute("aria-autocomplete", "list"), [field]);

  const typed = draft.topic.value;
  const topics = useTopics(account, isOpen ? channel?.stream_id : undefined);
  const options = searchTopics(topics, typed, SUGGESTIONS)
    .filter((topic) => topic !== typed && checkTopic(topic, account.realm, channel).ok)
    .map((topic) =>
      topicOption(topic, () => {
        void draft.edit({ topic });
        box.textField.current?.focus();
      }),
    );
  return (
    <Popup
      field={field}
      options={options}
      query={typed}
      first={-1}
      onDismiss={() => setOpen(false)}
    />
  );
}
