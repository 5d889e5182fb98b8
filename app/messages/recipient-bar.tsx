import { Bell, BellOff, ChevronRight, MessageCircle } from "lucide-preact";
import { channelIdOf, channelNarrow, type Conversation } from "../../sw/model/narrow.ts";
import { VISIBILITY, visibilityOf } from "../../sw/model/topics.ts";
import {
  ChannelBadge,
  channelName,
  conversationTitle,
  TopicName,
} from "../channels/conversation-label.tsx";
import type { Highlighter } from "../content/highlight.tsx";
import { useAccount } from "../state/accounts.ts";
import { formatDay } from "../ui/format.ts";
import "./recipient-bar.css";

interface RecipientBarProps {
  conversation: Conversation;
  /** In seconds. */
  timestamp?: number;
  /** The message at which its link opens the conversation. */
  near?: number;
  /** For a channel's own feed. */
  hidesChannel?: boolean;
  /** Marks a search's words in the topic. */
  highlight?: Highlighter;
}

/** Heads a run of messages from one conversation, and sticks while its parent is on screen. */
export function RecipientBar(props: RecipientBarProps) {
  const { conversation, timestamp, near, hidesChannel, highlight } = props;
  const account = useAccount();
  const channel = account.channels.get(channelIdOf(conversation) ?? 0);
  const visibility = visibilityOf(account.muting.visibilities, conversation);
  return (
    <div class="recipient-bar" style={channel && { "--channel": channel.color }}>
      {conversation.kind === "topic" && !hidesChannel && (
        <>
          <a
            class="recipient-bar-channel"
            href={account.href(channelNarrow(conversation.channelId))}
          >
            <ChannelBadge channel={channel} />
            <bdi class="truncate">{channelName(account, conversation.channelId)}</bdi>
          </a>
          <ChevronRight />
        </>
      )}
      <a class="recipient-bar-conversation" href={account.href(conversation, near)}>
        {conversation.kind === "direct" && <MessageCircle />}
        <span class="truncate">
          {conversation.kind === "topic" ? (
            <TopicName topic={conversation.topic} highlight={highlight} />
          ) : (
            conversationTitle(account, conversation)
          )}
        </span>
        {visibility === VISIBILITY.followed && <Bell role="img" aria-label="Followed" />}
        {visibility === VISIBILITY.muted && <BellOff role="img" aria-label="Muted" />}
      </a>
      {timestamp !== undefined && (
        <span class="recipient-bar-date">{formatDay(timestamp * 1000)}</span>
      )}
    </div>
  );
}
