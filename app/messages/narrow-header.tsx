import { AtSign, List, MessageCircle, MessagesSquare, Star, Users } from "lucide-preact";
import {
  channelNarrow,
  type ChannelNarrow,
  type DirectNarrow,
  type Narrow,
  type TopicNarrow,
} from "../../sw/model/narrow.ts";
import {
  ChannelBadge,
  channelName,
  conversationTitle,
  TopicName,
} from "../channels/conversation-label.tsx";
import { NarrowMenuButton } from "../channels/menu-button.tsx";
import { NextUnreadButton } from "../inbox/next-unread.tsx";
import { statusOf } from "../people/status-emoji.tsx";
import { UserAvatar } from "../people/user-avatar.tsx";
import { topicsHref } from "../shell/route.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { formatNumber } from "../ui/format-number.ts";
import { contentHost } from "./content-host.ts";
import "./narrow-header.css";

export const FEEDS = {
  all: { title: "Combined feed", icon: MessagesSquare },
  directs: { title: "All direct messages", icon: MessageCircle },
  mentions: { title: "Mentions", icon: AtSign },
  starred: { title: "Starred messages", icon: Star },
};

export function NarrowHeader({ narrow }: { narrow: Narrow }) {
  if (narrow.kind === "direct") return <DirectHeader narrow={narrow} />;
  if ("channelId" in narrow) return <ChannelHeader narrow={narrow} />;
  return <ViewHeader {...FEEDS[narrow.kind]} />;
}

function ChannelHeader({ narrow }: { narrow: ChannelNarrow | TopicNarrow }) {
  const account = useAccount();
  const channel = account.channels.get(narrow.channelId);
  const name = channelName(account, narrow.channelId);
  const href = account.href(channelNarrow(narrow.channelId));
  const title = narrow.kind === "topic" ? conversationTitle(account, narrow) : `#${name}`;

  const description = <span title={channel?.description}>{channel?.description}</span>;
  return (
    <div class="narrow-header" data-kind={narrow.kind} style={{ "--channel": channel?.color }}>
      <ViewHeader
        documentTitle={title}
        icon={<ChannelBadge channel={channel} />}
        title={narrow.kind === "topic" ? <TopicName topic={narrow.topic} /> : <bdi>{name}</bdi>}
        subtitle={
          narrow.kind === "topic" ? (
            <>
              <a class="narrow-header-channel" href={href}>
                <bdi>{name}</bdi>
              </a>
              {description}
            </>
          ) : (
            channel?.description && description
          )
        }
        actions={
          <>
            <a class="icon-button narrow-header-topics" href={topicsHref(href)} title="All topics">
              <List />
              <span class="visually-hidden">All topics</span>
            </a>
            <NextUnreadButton />
            <NarrowMenuButton
              narrow={narrow}
              label={narrow.kind === "channel" ? "Channel options" : "Conversation options"}
            />
          </>
        }
      />
    </div>
  );
}

function DirectHeader({ narrow }: { narrow: DirectNarrow }) {
  const account = useAccount();
  const title = conversationTitle(account, narrow);
  const actions = (
    <>
      <NextUnreadButton />
      <NarrowMenuButton narrow={narrow} label="Conversation options" />
    </>
  );
  const [userId, ...others] = narrow.userIds;
  if (userId === undefined || others.length > 0) {
    return (
      <ViewHeader
        icon={Users}
        title={title}
        subtitle={`${formatNumber(narrow.userIds.length + 1)} people`}
        actions={actions}
      />
    );
  }
  return (
    <ViewHeader
      icon={
        <button
          type="button"
          class="icon-button"
          aria-label="View profile"
          onClick={({ currentTarget }) => contentHost(account).openUser(userId, currentTarget)}
        >
          <UserAvatar userId={userId} size={32} presence />
        </button>
      }
      title={<bdi>{title}</bdi>}
      subtitle={statusOf(account, userId).text}
      actions={actions}
    />
  );
}
