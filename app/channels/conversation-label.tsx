import { Check, ChevronRight } from "lucide-preact";
import type { Channel } from "../../sw/model/directory.ts";
import type { Conversation, DirectNarrow } from "../../sw/model/narrow.ts";
import { isResolved, withResolved } from "../../sw/model/topics.ts";
import { highlighted, type Highlighter } from "../content/highlight.tsx";
import { nameUnlessMuted } from "../people/user-name.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { ChannelIcon } from "../ui/channel-icon.tsx";
import "./conversation-label.css";

export function channelName(account: AccountState, channelId: number): string {
  return account.channels.get(channelId)?.name ?? "Unknown channel";
}

/** A topic as text. The empty one goes by the name that the organization gives it. */
export function topicTitle(account: AccountState, topic: string): string {
  return topic || account.realm.empty_topic_display_name;
}

function directTitle(account: AccountState, { userIds }: DirectNarrow): string {
  const nameOf = (id: number) =>
    id === account.selfId ? `${account.self.full_name} (you)` : nameUnlessMuted(account, id);
  return userIds.map(nameOf).join(", ");
}

/** "#design > logo", or the other people's names. */
export function conversationTitle(account: AccountState, conversation: Conversation): string {
  if (conversation.kind === "direct") return directTitle(account, conversation);
  const { channelId, topic } = conversation;
  return `#${channelName(account, channelId)} > ${topicTitle(account, topic)}`;
}

/** A channel's icon, in its colour. */
export function ChannelBadge({ channel }: { channel: Channel | undefined }) {
  return <ChannelIcon kind={kindOf(channel)} color={channel?.color} />;
}

function kindOf(channel: Channel | undefined) {
  if (channel?.is_archived) return "archived";
  if (channel?.is_web_public) return "web-public";
  return channel?.invite_only ? "private" : "public";
}

/** A topic's name: the empty one in italics, a resolved one behind a tick. */
export function TopicName({ topic, highlight }: { topic: string; highlight?: Highlighter }) {
  const account = useAccount();
  if (topic === "") return <i>{topicTitle(account, topic)}</i>;
  if (!isResolved(topic)) return <bdi>{highlighted(topic, highlight)}</bdi>;
  return (
    <>
      <Check class="topic-resolved" strokeWidth={3} />
      <span class="visually-hidden">✔ </span>
      <bdi>{highlighted(withResolved(topic, false), highlight)}</bdi>
    </>
  );
}

/** A conversation on one line, which shortens to fit. */
export function ConversationLabel({ conversation }: { conversation: Conversation }) {
  const account = useAccount();
  if (conversation.kind === "direct") {
    return <bdi class="truncate">{directTitle(account, conversation)}</bdi>;
  }
  return (
    <span class="conversation-label">
      <ChannelBadge channel={account.channels.get(conversation.channelId)} />
      <bdi class="conversation-label-channel truncate">
        {channelName(account, conversation.channelId)}
      </bdi>
      <ChevronRight class="conversation-label-arrow" />
      <span class="visually-hidden">{" > "}</span>
      <span class="truncate">
        <TopicName topic={conversation.topic} />
      </span>
    </span>
  );
}
