import { Bell, BellOff, Pencil, UsersRound, Volume2 } from "lucide-preact";
import type { ComponentChildren, ComponentProps } from "preact";
import { keyFromNarrow, type Conversation, type DirectNarrow } from "../../sw/model/narrow.ts";
import { VISIBILITY, visibilityOf } from "../../sw/model/topics.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { conversationTitle, TopicName } from "../channels/conversation-label.tsx";
import { NarrowMenuButton } from "../channels/menu-button.tsx";
import { UserAvatar } from "../people/user-avatar.tsx";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount, useAccount } from "../state/accounts.ts";
import { accountHref } from "../state/location.ts";
import { Badge } from "../ui/badge.tsx";
import type { Icon } from "../ui/icon.ts";
import { Row } from "../ui/row.tsx";
import "./conversation-row.css";

const POLICY_MARKS = new Map<number, { icon: Icon; label: string }>([
  [VISIBILITY.followed, { icon: Bell, label: "Followed" }],
  [VISIBILITY.muted, { icon: BellOff, label: "Muted" }],
  [VISIBILITY.unmuted, { icon: Volume2, label: "Unmuted" }],
]);

function Mark({ icon: Glyph, label }: { icon: Icon; label: string }) {
  return (
    <span class="list-mark" role="img" title={label}>
      <Glyph />
    </span>
  );
}

/** The picture of a direct conversation: the other person, with presence, or a group. */
export function DirectAvatar({ narrow, size }: { narrow: DirectNarrow; size: number }) {
  const account = useAccount();
  const [userId = 0, another] = narrow.userIds;
  if (another !== undefined || account.muting.mutedUserIds.has(userId)) {
    return (
      <span class="group-avatar" style={{ "--size": `${size / 16}rem` }}>
        <UsersRound />
      </span>
    );
  }
  const name = account.people.get(userId)?.full_name ?? "";
  return <UserAvatar userId={userId} name={name} size={size} presence />;
}

/** A conversation's address, which names its account if this tab shows another. */
function conversationHref(account: AccountState, conversation: Conversation): string {
  const fragment = account.href(conversation);
  return account === currentAccount.value ? fragment : accountHref(account.id, fragment);
}

interface ConversationRowProps extends Partial<ComponentProps<typeof Row>> {
  conversation: Conversation;
  avatarSize?: number;
  /** Shown after the unread count. */
  extra?: ComponentChildren;
}

/** A link to a conversation, with its unread count and marks. Any of `Row`'s props may be set. */
export function ConversationRow(props: ConversationRowProps) {
  const { conversation, avatarSize = 22, extra, ...overrides } = props;
  const account = useAccount();
  const key = keyFromNarrow(conversation);
  const { ids = [], mentionIds = [] } = account.unreads.get(key) ?? {};
  const policy = POLICY_MARKS.get(visibilityOf(account.muting.visibilities, conversation));
  const muted = isMuted(conversation, account.muting);
  const isTopic = conversation.kind === "topic";
  return (
    <Row
      href={conversationHref(account, conversation)}
      title={
        isTopic ? (
          <TopicName topic={conversation.topic} />
        ) : (
          conversationTitle(account, conversation)
        )
      }
      leading={!isTopic && <DirectAvatar narrow={conversation} size={avatarSize} />}
      trailing={
        <>
          {account.drafts.has(key) && <Mark icon={Pencil} label="Has a draft" />}
          {policy && <Mark {...policy} />}
          <Badge count={ids.length} mention={isTopic && mentionIds.length > 0} muted={muted} />
          {extra}
        </>
      }
      actions={<NarrowMenuButton narrow={conversation} />}
      unread={ids.length > 0 && !muted}
      muted={muted}
      {...overrides}
    />
  );
}
