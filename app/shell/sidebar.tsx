import { Compass, Ellipsis, Keyboard, Plus, Settings } from "lucide-preact";
import { shortlist, type ListedConversation } from "../../sw/model/conversations.ts";
import type { Channel } from "../../sw/model/directory.ts";
import {
  channelNarrow,
  isSameNarrow,
  keyFromNarrow,
  type Conversation,
} from "../../sw/model/narrow.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { ChannelRow } from "../channels/channel-row.tsx";
import { channelSections } from "../channels/channel-sections.tsx";
import { useTopicRefresh } from "../channels/use-topic-refresh.ts";
import { openShortcutHelp } from "../keyboard/open.tsx";
import { ConversationRow } from "../lists/conversation-row.tsx";
import { FoldHeading, foldOf } from "../lists/folding.tsx";
import { LongList, type ListRow, type ListSection } from "../lists/long-list.tsx";
import { useConversations } from "../lists/use-conversations.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { StatusLine } from "../status/status-line.tsx";
import { Badge } from "../ui/badge.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { isTouch } from "../ui/media.ts";
import { Row } from "../ui/row.tsx";
import { settledNarrow, settledRoute } from "./settled-route.ts";
import { DestinationRow, destinations } from "./destinations.tsx";
import { channelIdOfRoute, newConversation } from "./new-conversation.ts";
import { topicsHref } from "./route.ts";
import "./sidebar.css";

const DIRECTS = { kind: "directs" } as const;
const DIRECTS_SHOWN = { few: 4, most: 8 };
const TOPICS_SHOWN = { few: 6, most: 12 };
const MOST_READ = 30;

export function Sidebar() {
  const account = useAccount();
  const openId = channelIdOfRoute(settledRoute.value);
  const directs = useConversations(DIRECTS, MOST_READ) ?? [];
  const topics = useConversations(
    openId === undefined ? undefined : channelNarrow(openId),
    MOST_READ,
  );
  useTopicRefresh(openId);

  const narrow = settledNarrow.value;
  const rowSize = isTouch.value ? 1 : 5 / 6;
  const rowsOf = (channel: Channel) =>
    channel.stream_id === openId
      ? openChannelRows(account, channel, topics ?? [])
      : [
          {
            key: keyFromNarrow(channelNarrow(channel.stream_id)),
            render: () => <ChannelRow channel={channel} />,
          },
        ];
  const visited = account.channels.get(openId ?? 0);
  const isListed = visited?.isSubscribed && !visited.is_archived;
  const sections = [
    {
      key: "views",
      rows: destinations(account).map((each) => ({
        key: each.href,
        render: () => <DestinationRow {...each} />,
      })),
    },
    ...[directSection(account, directs), ...channelSections(account, rowsOf, openId)].map(
      (section) => ({ ...section, headerSize: rowSize }),
    ),
    {
      key: "more",
      rows: [
        ...(visited && !isListed ? rowsOf(visited) : []),
        {
          key: "browse",
          render: () => <DestinationRow title="Browse channels" icon={Compass} href="#browse" />,
        },
      ],
    },
  ];

  return (
    <nav class="sidebar" aria-label="Main">
      <LongList
        id={`${account.id}:sidebar`}
        sections={sections}
        rowSize={rowSize}
        reveal={topics && narrow && keyFromNarrow(narrow)}
        hasKeys={false}
      />
      <div class="sidebar-foot">
        <StatusLine />
        <IconButton icon={Keyboard} label="Keyboard shortcuts" onClick={openShortcutHelp} />
        <a class="icon-button" href="#settings" aria-label="Settings" title="Settings">
          <Settings />
        </a>
      </div>
    </nav>
  );
}

function conversationRows(conversations: Conversation[], className?: string): ListRow[] {
  const narrow = settledNarrow.value;
  return conversations.map((conversation) => ({
    key: keyFromNarrow(conversation),
    render: () => (
      <ConversationRow
        conversation={conversation}
        class={className}
        avatarSize={20}
        current={narrow && isSameNarrow(narrow, conversation)}
      />
    ),
  }));
}

function directSection(account: AccountState, directs: ListedConversation[]): ListSection {
  const fold = foldOf(account, "directs");
  const narrow = settledNarrow.value;
  const heard = directs
    .map((each) => each.conversation)
    .filter((each) => !isMuted(each, account.muting));
  const shown = shortlist(fold.isOpen ? heard : [], {
    ...DIRECTS_SHOWN,
    isUnread: (each) => account.unreads.has(keyFromNarrow(each)),
    current: narrow?.kind === "direct" ? narrow : undefined,
  });
  const route = settledRoute.value;
  const isListInView = route?.kind === "page" && route.page === "direct";
  const more = {
    key: "direct",
    render: () => (
      <Row title="Show all" leading={<Ellipsis />} href="#direct" current={isListInView} muted />
    ),
  };
  return {
    key: "directs",
    gap: 0.25,
    header: () => (
      <FoldHeading
        title="Direct messages"
        fold={fold}
        badge={<Badge count={account.counts.directs} />}
        actions={
          <IconButton
            icon={Plus}
            label="Write to someone"
            onClick={() => newConversation(account, "direct")}
          />
        }
      />
    ),
    rows: [...conversationRows(shown), ...(fold.isOpen ? [more] : [])],
  };
}

/** The channel in view, with its latest topics beneath it. */
function openChannelRows(account: AccountState, channel: Channel, topics: ListedConversation[]) {
  const narrow = settledNarrow.value;
  const own = {
    key: keyFromNarrow(channelNarrow(channel.stream_id)),
    render: () => <ChannelRow channel={channel} current={narrow?.kind === "channel"} />,
  };
  const all = topics.map((each) => each.conversation);
  // In a muted channel all topics are muted, and hiding them would leave nothing.
  const heard = all.filter((each) => !isMuted(each, account.muting));
  const shown = shortlist(
    channel.is_muted || heard.length === 0 ? [...new Set([...heard, ...all])] : heard,
    {
      ...TOPICS_SHOWN,
      isUnread: (each) => account.unreads.has(keyFromNarrow(each)),
      current: narrow?.kind === "topic" ? narrow : undefined,
    },
  );
  const href = topicsHref(account.href(channelNarrow(channel.stream_id)));
  const more = {
    key: "topics",
    render: () => (
      <Row class="sidebar-topic" title="All topics" href={href} current={!narrow} muted />
    ),
  };
  return [own, ...conversationRows(shown, "sidebar-topic"), more];
}
