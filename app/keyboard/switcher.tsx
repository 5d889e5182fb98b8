import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { ALL } from "../../sw/model/narrow.ts";
import { useConversations } from "../lists/use-conversations.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { isComposing } from "../ui/composing.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { findTargets, foldPeople, placeTargets, showTargets } from "./jump-targets.tsx";
import "./switcher.css";

/** Jumps to any channel, topic, person, view or account by a few letters of its name. */
export function Switcher({ onClose }: { onClose: () => void }) {
  const account = useAccount();
  const id = useId();
  const [typed, setTyped] = useState("");
  const [index, setIndex] = useState(0);

  const recent = useConversations(ALL);
  const { everyone } = account.people;
  const people = useMemo(() => foldPeople(everyone ?? []), [everyone]);
  const places = useMemo(() => placeTargets(account, recent ?? []), [recent, everyone]);
  const results = useMemo(
    () =>
      typed.trim()
        ? findTargets(account, typed, places.all, people)
        : showTargets([...places.conversations, ...places.all]),
    [typed, places, people],
  );
  const active = Math.min(index, results.length - 1);
  const optionId = (at: number) => `${id}-${at}`;
  useLayoutEffect(() => {
    document.getElementById(optionId(active))?.scrollIntoView({ block: "nearest" });
  }, [active, typed]);

  function jump(href: string | undefined) {
    if (href === undefined) return;
    onClose();
    navigate(href);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setIndex((active + step + results.length) % Math.max(results.length, 1));
    else if (event.key === "Enter") jump(results[active]?.href);
    else return;
    event.preventDefault();
  }

  return (
    <Dialog title="Jump to" class="switcher" onClose={onClose}>
      <Field
        label="Name"
        hideLabel
        autofocus
        placeholder="Channel, topic, person or account"
        autocomplete="off"
        autocapitalize="none"
        spellcheck={false}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={results.length > 0}
        aria-controls={id}
        aria-activedescendant={active < 0 ? undefined : optionId(active)}
        value={typed}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          setIndex(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ul id={id} role="listbox" aria-label="Matches" hidden={results.length === 0}>
        {results.map(({ href, icon, title, detail }, at) => (
          <li
            key={href}
            id={optionId(at)}
            role="option"
            aria-selected={at === active}
            onClick={() => jump(href)}
          >
            {icon}
            <bdi class="truncate">{title}</bdi>
            <span class="switcher-detail truncate">{detail}</span>
          </li>
        ))}
      </ul>
      {results.length === 0 && (
        <p class="list-note" role="status">
          {recent && everyone ? "Nothing on this device has that name." : "Looking…"}
        </p>
      )}
    </Dialog>
  );
}
