import { CornerDownRight, TriangleAlert, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import { countCharacters } from "../../sw/model/text.ts";
import { conversationTitle } from "../channels/conversation-label.tsx";
import { listNames } from "../people/user-name.ts";
import { formatNumber } from "../ui/format-number.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { Notice } from "../ui/notice.tsx";
import type { Box } from "./box.ts";
import { subscribersOf } from "./subscribers.ts";
import { indexPeople } from "./suggest/people.ts";
import { mentionsIn } from "./syntax.ts";

/** The share of the longest message from which its length is shown. */
const COUNT_FROM = 0.9;

export function Dismiss({ onClick }: { onClick: () => void }) {
  return <IconButton icon={X} label="Dismiss" onClick={onClick} />;
}

/** Says that the draft has followed its topic to another place. */
export function MovedNotice({ box: { account, draft } }: { box: Box }) {
  const key = keyFromNarrow(draft.narrow.value);
  const stored = account.drafts.get(key);
  if (!stored?.movedFrom || stored.narrow.kind !== "topic") return null;
  const dismiss = () =>
    account
      .write(async (tx) => {
        const present = await tx.get("drafts", key);
        if (present) tx.put("drafts", key, { ...present, movedFrom: undefined });
      })
      .catch(() => undefined);
  return (
    <Notice tone="info" icon={CornerDownRight} action={<Dismiss onClick={() => void dismiss()} />}>
      {`Your draft moved with its topic, from ${conversationTitle(account, stored.movedFrom)} to ${conversationTitle(account, stored.narrow)}.`}
    </Notice>
  );
}

/** Names the people mentioned who would not be notified. */
export function AbsenteesWarning({ box }: { box: Box }): ComponentChildren {
  const [dismissed, setDismissed] = useState<readonly number[]>([]);
  const { account, draft, channel } = box;
  const mentions = mentionsIn(draft.content.value);
  if (mentions.length === 0) return null;

  const { byName } = indexPeople(account.people.everyone);
  const mentioned = [
    ...new Set(
      mentions.map(({ name, id }) =>
        id === undefined ? byName.get(name.toLowerCase())?.[0] : account.people.get(id),
      ),
    ),
  ]
    .filter((user) => user !== undefined)
    .filter(
      ({ user_id, is_bot }) =>
        !is_bot && user_id !== account.selfId && !dismissed.includes(user_id),
    );
  if (mentioned.length === 0) return null;

  const narrow = draft.narrow.value;
  const members =
    narrow.kind === "direct"
      ? new Set(narrow.userIds)
      : subscribersOf(account, narrow.channelId).ids.value;
  const absent = mentioned.filter(({ user_id }) => members && !members.has(user_id));
  if (absent.length === 0) return null;
  const absentIds = absent.map(({ user_id }) => user_id);
  const place = channel ? `subscribed to #${channel.name}` : "in this conversation";
  const dismiss = () => setDismissed([...dismissed, ...absentIds]);
  return (
    <Notice tone="warning" icon={TriangleAlert} action={<Dismiss onClick={dismiss} />}>
      {`${listNames(account, absentIds)} ${absent.length === 1 ? "is" : "are"} not ${place}, and will not be notified.`}
    </Notice>
  );
}

export function LengthCount({ box: { account, draft } }: { box: Box }) {
  const limit = account.realm.max_message_length;
  const length = countCharacters(draft.content.value);
  if (length < limit * COUNT_FROM) return null;
  return (
    <p class="compose-count" data-over={length > limit ? "" : undefined}>
      {formatNumber(length)} of {formatNumber(limit)} characters
    </p>
  );
}
