import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import type { Channel, User } from "../../../sw/model/directory.ts";
import { ChannelBadge, TopicName } from "../../channels/conversation-label.tsx";
import { htmlToText } from "../../content/text.ts";
import { UserAvatar } from "../../people/user-avatar.tsx";
import { isComposing } from "../../ui/composing.ts";
import "./options.css";

export interface Option {
  key: string;
  label: ComponentChildren;
  detail?: string | undefined;
  leading?: ComponentChildren;
  pick: () => void;
}

export function personOption(user: User, pick: () => void): Option {
  const { user_id, full_name, delivery_email, is_bot } = user;
  const leading = <UserAvatar userId={user_id} name={full_name} size={24} />;
  return {
    key: `user:${user_id}`,
    label: full_name,
    detail: is_bot ? "Bot" : delivery_email,
    leading,
    pick,
  };
}

export function channelOption(channel: Channel, pick: () => void): Option {
  const { stream_id, name, rendered_description } = channel;
  return {
    key: `channel:${stream_id}`,
    label: name,
    detail: htmlToText(rendered_description),
    leading: <ChannelBadge channel={channel} />,
    pick,
  };
}

export function topicOption(topic: string, pick: () => void): Option {
  return { key: `topic:${topic}`, label: <TopicName topic={topic} />, pick };
}

/**
 * A list that is steered from a text field, which keeps the focus. The choice starts over at
 * `first` (-1 for none) when `query` changes, and stays on its option when others arrive.
 */
export function useOptions(options: readonly Option[], query: string, first = 0) {
  const id = useId();
  const [chosen, setChosen] = useState<{ query: string; key: string | undefined }>();
  const kept = chosen?.query === query ? options.findIndex(({ key }) => key === chosen.key) : -1;
  const active = kept < 0 ? first : kept;
  const activeId = options[active] && `${id}-${active}`;
  const choose = (index: number) => setChosen({ query, key: options[index]?.key });

  useLayoutEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  /** Handles the arrows and `pickKeys`. */
  function onKeyDown(event: KeyboardEvent, pickKeys = ["Enter"]): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (options.length === 0 || shiftKey || ctrlKey || metaKey || altKey || isComposing(event))
      return;
    if (key === "ArrowDown") choose((active + 1) % options.length);
    else if (key === "ArrowUp") choose((active <= 0 ? options.length : active) - 1);
    else if (pickKeys.includes(key) && options[active]) options[active].pick();
    else return;
    event.preventDefault();
  }

  const list = options.length > 0 && (
    <ul
      id={id}
      class="options"
      role="listbox"
      aria-label="Suggestions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {options.map(({ key, label, detail, leading, pick }, index) => (
        <li
          key={key}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === active}
          onClick={pick}
        >
          {leading && (
            <span class="options-leading" aria-hidden>
              {leading}
            </span>
          )}
          <bdi class="options-label truncate">{label}</bdi>
          {detail && <span class="options-detail truncate">{detail}</span>}
        </li>
      ))}
    </ul>
  );
  return { list, listId: list ? id : undefined, activeId, onKeyDown };
}
