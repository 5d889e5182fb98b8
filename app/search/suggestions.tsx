import { untracked } from "@preact/signals";
import { Hash, ListFilter, MessageSquareText, Paperclip, User, Users } from "lucide-preact";
import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Operator } from "../../sw/model/search-query.ts";
import { suggest, type Suggestion } from "../../sw/model/search-suggestions.ts";
import { readConversations } from "../../sw/store/read-messages.ts";
import { focusRow, rowsIn } from "../keyboard/rows.ts";
import { focusView } from "../shell/focus-view.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";
import { isComposing } from "../ui/composing.ts";
import type { Icon } from "../ui/icon.ts";
import { searchContext } from "./search-context.ts";
import { search, searchText } from "./search-text.ts";
import "./suggestions.css";

const TOPICS_OFFERED = 1000;

const ICONS = new Map<Operator, Icon>([
  ["channel", Hash],
  ["topic", MessageSquareText],
  ["sender", User],
  ["dm", Users],
  ["has", Paperclip],
]);

/** The list under the search box, and the box's keys. It is mounted while `input` has the focus. */
export function Suggestions({ input }: { input: HTMLInputElement }) {
  const account = useAccount();
  const id = useId();
  const text = searchText.value;
  const [dismissedAt, setDismissedAt] = useState<string>();
  const [active, setActive] = useState(-1);

  const wantsTopics = /topic|subject/i.test(text);
  const topics = useQuery(
    account,
    [],
    async (tx) => {
      const latest = wantsTopics ? await readConversations(tx, { limit: TOPICS_OFFERED }) : [];
      return latest.flatMap(({ conversation }) =>
        conversation.kind === "topic" ? conversation : [],
      );
    },
    [wantsTopics],
  );
  const people = text === "" ? undefined : account.people.everyone;
  const suggestions = useMemo(() => {
    if (dismissedAt === text) return [];
    const context = { ...untracked(() => searchContext(account)), topics: topics ?? [] };
    const caret = input.value === text ? (input.selectionStart ?? text.length) : text.length;
    // A filter that is typed out in full needs no help.
    return suggest(text, caret, { ...context, people: () => people }).filter(
      (suggestion) => suggestion.text.trim() !== text.trim(),
    );
  }, [account, text, dismissedAt, topics, people]);
  useLayoutEffect(() => setActive(-1), [text, dismissedAt]);

  function choose(suggestion: Suggestion) {
    input.value = suggestion.text;
    input.setSelectionRange(suggestion.caret, suggestion.caret);
    search(suggestion.text);
  }

  function onKeyDown(event: KeyboardEvent) {
    // These keys belong to the input method while it is choosing a character.
    if (isComposing(event)) return;
    const count = suggestions.length;
    const chosen = suggestions[active];
    const isLeaving = event.key === "ArrowDown" && count === 0;
    const result = isLeaving && rowsIn(document.querySelector(".search-results"))[0];
    if (result) {
      focusRow(result);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      setDismissedAt(undefined);
      if (event.key === "ArrowDown") setActive(active + 1 < count ? active + 1 : -1);
      else setActive(active < 0 ? count - 1 : active - 1);
    } else if (event.key === "Enter" && chosen) {
      choose(chosen);
    } else if (event.key === "Enter") {
      search(text);
      // There j and k reach the results, and no phone's keyboard covers them.
      focusView();
    } else if (event.key === "Escape") {
      if (count > 0 && text !== "") setDismissedAt(text);
      else focusView();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  useLayoutEffect(() => {
    const attributes = Object.entries({
      "aria-autocomplete": "list",
      ...(suggestions.length > 0 && { "aria-controls": id }),
      ...(suggestions[active] && { "aria-activedescendant": `${id}-${active}` }),
    });
    for (const [name, value] of attributes) input.setAttribute(name, value);
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
    input.addEventListener("keydown", onKeyDown);
    return () => {
      for (const [name] of attributes) input.removeAttribute(name);
      input.removeEventListener("keydown", onKeyDown);
    };
  });

  if (suggestions.length === 0) return null;
  return (
    // The focus stays in the box.
    <ul
      id={id}
      class="search-suggestions"
      role="listbox"
      aria-label="Suggestions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {suggestions.map((suggestion, index) => {
        const Glyph = ICONS.get(suggestion.operator) ?? ListFilter;
        return (
          <li
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => choose(suggestion)}
          >
            <Glyph />
            <span class="truncate">{suggestion.label}</span>{" "}
            {suggestion.hint && <small class="truncate">{suggestion.hint}</small>}
          </li>
        );
      })}
    </ul>
  );
}
