import { useSignal } from "@preact/signals";
import { CloudOff, MessagesSquare, SearchX, SquarePen, TriangleAlert } from "lucide-preact";
import { useState } from "preact/hooks";
import { channelNarrow, keyFromNarrow } from "../../sw/model/narrow.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import { isResolved } from "../../sw/model/topics.ts";
import { htmlToText } from "../content/text.ts";
import { ConversationRow } from "../lists/conversation-row.tsx";
import { FilterField, LEAST_TO_FILTER, matcher } from "../lists/filter-field.tsx";
import { LastActivity, Participants } from "../lists/last-activity.tsx";
import { LongList } from "../lists/long-list.tsx";
import { useConversations } from "../lists/use-conversations.ts";
import { newConversation } from "../shell/new-conversation.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Segmented } from "../ui/segmented.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { ChannelBadge, channelName, topicTitle } from "./conversation-label.tsx";
import { NarrowMenuButton } from "./menu-button.tsx";
import { useTopicRefresh } from "./use-topic-refresh.ts";

const SCOPES = ["All", "Unread", "Unresolved"].map((label) => ({ label, value: label }));

/** A channel's topics, the latest first. */
export function TopicList({ channelId }: { channelId: number }) {
  const account = useAccount();
  const channel = account.channels.get(channelId);
  const narrow = channelNarrow(channelId);
  const topics = useConversations(narrow);
  const refresh = useTopicRefresh(channelId);
  const query = useSignal("");
  const [scope, setScope] = useState("All");

  const hasFilters = (topics?.length ?? 0) >= LEAST_TO_FILTER || query.value || scope !== "All";
  const matches = matcher(query.value);
  const rows = (topics ?? []).flatMap(({ conversation, senderIds, timestamp }) => {
    const key = keyFromNarrow(conversation);
    if (conversation.kind !== "topic") return [];
    if (scope === "Unread" && !account.unreads.has(key)) return [];
    if (scope === "Unresolved" && isResolved(conversation.topic)) return [];
    if (!matches(topicTitle(account, conversation.topic))) return [];
    const extra = () => (
      <>
        <Participants userIds={senderIds} />
        <LastActivity timestamp={timestamp} />
      </>
    );
    return { key, render: () => <ConversationRow conversation={conversation} extra={extra()} /> };
  });

  return (
    <>
      <ViewHeader
        title={<bdi>{channelName(account, channelId)}</bdi>}
        icon={<ChannelBadge channel={channel} />}
        subtitle={htmlToText(channel?.rendered_description ?? "")}
        back="#channels"
        actions={
          <>
            <a class="icon-button" href={account.href(narrow)} title="Channel feed">
              <MessagesSquare />
            </a>
            {whyCannotPost(account, narrow, { isNew: true }) === undefined && (
              <IconButton
                icon={SquarePen}
                label="New conversation"
                onClick={() => newConversation(account, "topic")}
              />
            )}
            <NarrowMenuButton narrow={narrow} label="Channel options" />
          </>
        }
      />
      {refresh.state === "failed" && (
        <Notice
          line
          tone="error"
          icon={TriangleAlert}
          action={
            <Button small onClick={refresh.retry}>
              Try again
            </Button>
          }
        >
          The full list of topics did not load. {refresh.reason}
        </Notice>
      )}
      {hasFilters && (
        <div class="list-tools">
          <FilterField query={query} placeholder="Filter by name" />
          <Segmented label="Show" hideLabel value={scope} options={SCOPES} onChange={setScope} />
        </div>
      )}
      {rows.length > 0 ? (
        <LongList
          id={`${account.id}:topics:${channelId}`}
          sections={[{ key: "topics", gap: hasFilters ? 0 : 0.25, rows }]}
        >
          {refresh.state === "offline" && (
            <p class="list-note">These are the topics on this device. There may be others.</p>
          )}
        </LongList>
      ) : topics?.length ? (
        <EmptyState icon={SearchX} title="No topic matches" text="Try another filter." />
      ) : !topics || refresh.state === "loading" ? (
        <Skeleton />
      ) : refresh.state === "loaded" ? (
        <EmptyState icon={MessagesSquare} title="No topics yet" text="Nobody has written here." />
      ) : (
        <EmptyState
          icon={CloudOff}
          tone="offline"
          title="No topics on this device"
          text="They will show once Bulb can fetch them."
        />
      )}
    </>
  );
}
