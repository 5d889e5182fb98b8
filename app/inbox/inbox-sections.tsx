import { CheckCheck, UsersRound } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { groupChannels, type ChannelGroup } from "../../sw/model/channel-groups.ts";
import { buildInbox, type InboxFilter, type InboxSection } from "../../sw/model/inbox.ts";
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import type { Unreads } from "../../sw/model/unreads.ts";
import { ChannelBadge } from "../channels/conversation-label.tsx";
import { ConversationRow } from "../lists/conversation-row.tsx";
import { FoldArrow, FoldHeading, foldOf } from "../lists/folding.tsx";
import type { ListSection } from "../lists/long-list.tsx";
import { Preview } from "../lists/preview.tsx";
import type { AccountState } from "../state/account-state.ts";
import { AccountContext } from "../state/accounts.ts";
import { Badge } from "../ui/badge.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { isWide } from "../ui/media.ts";
import { Row } from "../ui/row.tsx";
import "./inbox.css";
import { markRead } from "./mark-read.ts";

/** A preview shares its row's line where there is room, and takes a second one where not. */
export function inboxRowSize(): number {
  return isWide.value ? 1 : 1.25;
}

export function inboxGroups(account: AccountState): ChannelGroup[] {
  const showsFolders = account.settings.web_inbox_show_channel_folders;
  const folders = showsFolders ? account.stored.folders.value : undefined;
  return groupChannels(account.channels.values(), folders ?? []);
}

export function inboxOf(account: AccountState, filter?: InboxFilter): InboxSection[] {
  return buildInbox(account.unreads.values(), inboxGroups(account), account.muting, filter);
}

export function conversationsOf(inbox: readonly InboxSection[]): Unreads[] {
  return inbox.flatMap(({ conversations }) => conversations);
}

export function unreadBadge(unreads: readonly Unreads[]) {
  const count = unreads.reduce((sum, { ids }) => sum + ids.length, 0);
  const mention = unreads.some(
    ({ conversation, mentionIds }) => conversation.kind === "topic" && mentionIds.length > 0,
  );
  return <Badge count={count} mention={mention} />;
}

/** An account's Inbox as cards, under a heading for each folder where there are folders. */
export function inboxSections(account: AccountState, inbox: InboxSection[]): ListSection[] {
  const hasFolders = inbox.some(({ group }) => group?.key.startsWith("folder:"));
  return inbox.flatMap((section, index) => {
    const { group } = section;
    if (!group || !hasFolders) return card(account, section);
    const fold = foldOf(account, `inbox:${group.key}`);
    const cards = fold.isOpen ? [card(account, section)] : [];
    if (group === inbox[index - 1]?.group) return cards;
    const unreads = conversationsOf(inbox.filter((each) => each.group === group));
    const heading = {
      key: `${account.id}:${group.key}`,
      gap: isWide.value ? 0.25 : 0,
      headerSize: 1,
      header: () => <FoldHeading title={group.title} fold={fold} badge={unreadBadge(unreads)} />,
      rows: [],
    };
    return [heading, ...cards.map((first) => ({ ...first, gap: 0 }))];
  });
}

function card(account: AccountState, { channel, conversations }: InboxSection): ListSection {
  const key = channel ? `channel:${channel.stream_id}` : "directs";
  const fold = foldOf(account, `inbox:${key}`);
  const inAccount = (children: ComponentChildren) => (
    <AccountContext.Provider value={account}>{children}</AccountContext.Provider>
  );
  const name = channel?.name ?? "Direct messages";
  return {
    key: `${account.id}:${key}`,
    class: "inbox-card",
    color: channel?.color,
    gap: isWide.value ? 0.25 : 0,
    headerSize: 1,
    header: () => (
      <Row
        as="div"
        title={<bdi>{name}</bdi>}
        leading={
          <>
            <FoldArrow />
            {channel ? <ChannelBadge channel={channel} /> : <UsersRound />}
          </>
        }
        trailing={!fold.isOpen && unreadBadge(conversations)}
        actions={
          <IconButton
            icon={CheckCheck}
            label="Mark as read"
            aria-description={name}
            onClick={() => markRead(account, conversations)}
          />
        }
        expanded={fold.isOpen}
        onClick={fold.toggle}
        unread
      />
    ),
    rows: (fold.isOpen ? conversations : []).map((unreads) => ({
      key: `${account.id}:${keyFromNarrow(unreads.conversation)}`,
      render: () =>
        inAccount(
          <ConversationRow
            conversation={unreads.conversation}
            avatarSize={isWide.value ? 20 : 32}
            detail={<Preview messageId={unreads.ids.at(-1) ?? 0} />}
          />,
        ),
    })),
  };
}
