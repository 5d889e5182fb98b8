import { Search } from "lucide-preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Emoji } from "../../sw/api/messages.ts";
import type { AccountState } from "../state/account-state.ts";
import { isComposing } from "../ui/composing.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { isTouch } from "../ui/media.ts";
import { place, type MenuAnchor } from "../ui/menu.tsx";
import { askInOverlay } from "../ui/overlays.tsx";
import { CatalogGlyph } from "./catalog-glyph.tsx";
import {
  emojiCatalog,
  frequentEmoji,
  noteEmojiUse,
  searchEmoji,
  type CatalogEmoji,
} from "./catalog.ts";
import { stepInGrid } from "./grid.ts";
import "./picker.css";

/** Drawing all 1,900 at once would take several frames, so they come as the list scrolls. */
const PAGE = 160;

/** Asks for an emoji: beside `anchor`, or in a sheet on a phone. */
export async function pickEmoji(
  account: AccountState,
  anchor: MenuAnchor,
): Promise<Emoji | undefined> {
  const picked = await askInOverlay<Emoji>((answer) => (
    <Picker account={account} anchor={anchor} onAnswer={answer} />
  ));
  if (!picked) return undefined;
  noteEmojiUse(account, picked);
  const { emoji_name, emoji_code, reaction_type } = picked;
  return { emoji_name, emoji_code, reaction_type };
}

interface PickerProps {
  account: AccountState;
  anchor: MenuAnchor;
  onAnswer: (emoji?: Emoji) => void;
}

function Picker({ account, anchor, onAnswer }: PickerProps) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const [drawn, setDrawn] = useState(PAGE);
  const catalog = emojiCatalog(account);
  const { recentEmoji } = account.preferences;

  const choices = useMemo((): CatalogEmoji[] => {
    const regroup = (group: string) => (emoji: CatalogEmoji) => ({ ...emoji, group });
    return query.trim() === ""
      ? [
          ...frequentEmoji(catalog, recentEmoji).map(regroup(recentEmoji ? "Recent" : "Popular")),
          ...catalog.all,
        ]
      : searchEmoji(catalog, query, recentEmoji, PAGE).map(regroup("Results"));
  }, [catalog, query]);
  const groups = new Map<string, [CatalogEmoji, number][]>();
  for (const [index, emoji] of choices.slice(0, Math.max(drawn, active + PAGE / 4)).entries()) {
    if (!groups.has(emoji.group)) groups.set(emoji.group, []);
    groups.get(emoji.group)?.push([emoji, index]);
  }

  useLayoutEffect(() => {
    const dialog = list.current?.closest("dialog");
    if (dialog) place(dialog, anchor);
  }, []);

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event)) return;
    if (event.key === "Enter") {
      event.preventDefault();
      if (choices[active]) onAnswer(choices[active]);
      return;
    }
    const cells = [...(list.current?.querySelectorAll<HTMLElement>("[role=option]") ?? [])];
    const next = stepInGrid(cells, active, event.key);
    if (next === undefined) return;
    event.preventDefault();
    setActive(next);
    cells[next]?.scrollIntoView({ block: "nearest" });
  }

  const current = choices[active];
  const activeId = current && `${id}-${active}`;
  return (
    <Dialog title="Choose an emoji" class="emoji-picker" hideTitle flush onClose={() => onAnswer()}>
      <Field
        label="Find an emoji"
        hideLabel
        placeholder="Find an emoji"
        role="combobox"
        aria-expanded={!!current}
        aria-controls={id}
        aria-activedescendant={activeId}
        autocomplete="off"
        autocapitalize="none"
        // A phone's keyboard would cover the list.
        autofocus={!isTouch.value}
        value={query}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) => {
          setQuery(currentTarget.value);
          setActive(0);
          setDrawn(PAGE);
          list.current?.scrollTo(0, 0);
        }}
      />
      <div
        ref={list}
        id={id}
        class="emoji-picker-list"
        role={current && "listbox"}
        aria-label={current && "Emoji"}
        aria-activedescendant={activeId}
        tabIndex={0}
        autofocus={isTouch.value}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          if (scrollTop + 2 * clientHeight > scrollHeight) setDrawn(Math.max(drawn, active) + PAGE);
        }}
      >
        {[...groups].map(([group, members]) => (
          <div key={group} class="emoji-picker-group" role="group" aria-label={group}>
            <p aria-hidden>{group}</p>
            {members.map(([emoji, index]) => (
              <div
                key={emoji.emoji_name}
                id={`${id}-${index}`}
                role="option"
                aria-label={emoji.emoji_name.replaceAll("_", " ")}
                aria-selected={index === active}
                onPointerMove={({ pointerType }) => pointerType === "mouse" && setActive(index)}
                onClick={() => onAnswer(emoji)}
              >
                <CatalogGlyph account={account} emoji={emoji} />
              </div>
            ))}
          </div>
        ))}
        {!current && (
          <p class="emoji-picker-empty" role="status">
            <Search />
            No emoji has that name.
          </p>
        )}
      </div>
      <p class="emoji-picker-foot truncate">
        {catalog.isComplete
          ? current && `:${current.emoji_name}:`
          : "More emoji will come with a connection."}
      </p>
    </Dialog>
  );
}
