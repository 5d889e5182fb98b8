import { signal } from "@preact/signals";
import { Clock, ListFilter, SearchX } from "lucide-preact";
import type { ListedConversation } from "../../sw/model/conversations.ts";
import { ALL, keyFromNarrow } from "../../sw/model/narrow.ts";
import { VISIBILITY, visibilityOf } from "../../sw/model/topics.ts";
import { isArchived, isMuted } from "../../sw/model/unreads.ts";
import { ChannelBadge, channelName, conversationTitle } from "../channels/conversation-label.tsx";
import { ConversationRow } from "../lists/conversation-row.tsx";
import { EmptyList } from "../lists/empty-list.tsx";
import { FilterField, matcher } from "../lists/filter-field.tsx";
import { LastActivity, Participants, twoLines } from "../lists/last-activity.tsx";
import { LongList } from "../lists/long-list.tsx";
import { useConversations } from "../lists/use-conversations.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatNumber } from "../ui/format-number.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { isWide } from "../ui/media.ts";
import { openMenu } from "../ui/overlays.tsx";
import { Skeleton } from "../ui/skeleton.tsx";

const MOST_READ = 1000;

interface Filter {
  label: string;
  passes: (account: AccountState, entry: ListedConversation) => boolean;
}

const isHeard: Filter["passes"] = (account, { conversation }) =>
  !isMuted(conversation, account.muting);

const STANDARD: Filter = { label: "Standard view", passes: isHeard };
const FILTERS: Filter[] = [
  STANDARD,
  {
    label: "Unread",
    passes: (account, entry) =>
      isHeard(account, entry) && account.unreads.has(keyFromNarrow(entry.conversation)),
  },
  {
    label: "You wrote lately",
    passes: (account, entry) => isHeard(account, entry) && entry.senderIds.includes(account.selfId),
  },
  {
    label: "Followed topics",
    passes: ({ muting }, { conversation }) =>
      visibilityOf(muting.visibilities, conversation) === VISIBILITY.followed,
  },
  {
    label: "Including muted",
    passes: (account, entry) => entry.conversation.kind === "topic" || isHeard(account, entry),
  },
];

const filter = signal(STANDARD);
const query = signal("");

function openFilters({ currentTarget }: { currentTarget: Element }): void {
  const items = FILTERS.map((each) => ({
    label: each.label,
    checked: filter.value === each,
    run: () => (filter.value = each),
  }));
  openMenu(currentTarget, items, { title: "Show" });
}

export function Recent() {
  const isFiltered = filter.value !== STANDARD;
  return (
    <>
      <ViewHeader
        title="Recent conversations"
        icon={Clock}
        subtitle={isFiltered && filter.value.label}
        back={false}
        actions={
          <IconButton icon={ListFilter} label="Filter" aria-haspopup="menu" onClick={openFilters} />
        }
      />
      {(isWide.value || query.value) && (
        <div class="list-tools">
          <FilterField query={query} placeholder="Filter by name" />
        </div>
      )}
      <RecentList />
    </>
  );
}

function RecentList() {
  const account = useAccount();
  const all = useConversations(ALL, MOST_READ);
  if (!all) return <Skeleton avatar />;
  if (all.length === 0) {
    return <EmptyList icon={Clock} title="No conversations yet" text="The first will show here." />;
  }

  const matches = matcher(query.value);
  const rows = all
    .filter((entry) => !isArchived(entry.conversation, account.muting))
    .filter((entry) => filter.value.passes(account, entry))
    .filter(({ conversation }) => !query.value || matches(conversationTitle(account, conversation)))
    .map((entry) => ({
      key: keyFromNarrow(entry.conversation),
      render: () => <RecentRow entry={entry} />,
    }));
  if (rows.length === 0) {
    return <EmptyState icon={SearchX} title="No conversation matches" text="Try another filter." />;
  }
  return (
    <LongList
      id={`${account.id}:recent`}
      sections={[{ key: "recent", rows }]}
      rowSize={twoLines.value}
    >
      <p class="list-note">
        {all.length >= MOST_READ
          ? `These are the latest ${formatNumber(MOST_READ)} conversations.`
          : "These are the conversations on this device."}{" "}
        Each channel lists its older topics.
      </p>
    </LongList>
  );
}

function RecentRow({ entry }: { entry: ListedConversation }) {
  const account = useAccount();
  const { conversation } = entry;
  const channel = conversation.kind === "topic" && account.channels.get(conversation.channelId);
  const ofTopic = conversation.kind === "topic" && {
    detail: <bdi>{channelName(account, conversation.channelId)}</bdi>,
    leading: (
      <span class="channel-tile" style={{ "--channel": channel ? channel.color : undefined }}>
        <ChannelBadge channel={channel || undefined} />
      </span>
    ),
  };
  return (
    <ConversationRow
      conversation={conversation}
      avatarSize={32}
      detail="Direct message"
      extra={
        <>
          <Participants userIds={entry.senderIds} />
          <LastActivity timestamp={entry.timestamp} />
        </>
      }
      {...ofTopic}
    />
  );
}
