import type { Channel } from "./directory.ts";
import { withIds, withoutIds } from "./id-lists.ts";
import type { Conversation } from "./narrow.ts";
import { isTopicMuted, visibilityOf, type TopicVisibilities } from "./topics.ts";

/** The unread messages of one conversation, whether or not they are on this device. */
export interface Unreads {
  conversation: Conversation;
  ids: number[];
  /** Those of `ids` that mention the user. */
  mentionIds: number[];
}

export interface UnreadMessage {
  id: number;
  conversation: Conversation;
  isMention: boolean;
}

/** What decides whether a conversation asks for the user's attention. */
export interface Muting {
  channels: ReadonlyMap<number, Channel>;
  visibilities: TopicVisibilities;
  mutedUserIds: ReadonlySet<number>;
}

export function withUnread(unreads: Unreads | undefined, message: UnreadMessage): Unreads {
  const { id, conversation, isMention } = message;
  const mentionIds = unreads?.mentionIds ?? [];
  return {
    conversation: unreads?.conversation ?? conversation,
    ids: withIds(unreads?.ids ?? [], [id]),
    mentionIds: isMention ? withIds(mentionIds, [id]) : withoutIds(mentionIds, [id]),
  };
}

/** The same object if it has none of `ids`, and `undefined` if it has nothing else. */
export function withoutUnreads(unreads: Unreads, ids: ReadonlySet<number>): Unreads | undefined {
  const rest = withoutIds(unreads.ids, ids);
  if (rest.length === unreads.ids.length) return unreads;
  if (rest.length === 0) return undefined;
  return { ...unreads, ids: rest, mentionIds: withoutIds(unreads.mentionIds, ids) };
}

export function listUnreads({ conversation, ids, mentionIds }: Unreads): UnreadMessage[] {
  return ids.map((id) => ({ id, conversation, isMention: mentionIds.includes(id) }));
}

/** Whether a conversation stays out of the Inbox, the Combined feed and the total. */
export function isMuted(conversation: Conversation, muting: Muting): boolean {
  if (conversation.kind === "direct") {
    return conversation.userIds.every((id) => muting.mutedUserIds.has(id));
  }
  const channel = muting.channels.get(conversation.channelId);
  if (!channel?.isSubscribed) return true;
  return isTopicMuted(visibilityOf(muting.visibilities, conversation), channel);
}

export interface UnreadCounts {
  /** Everything that is not muted. */
  total: number;
  directs: number;
  /** A mention counts even where it is muted. */
  mentions: number;
  /** `muted` is what `count` leaves out. */
  byChannel: Map<number, { count: number; muted: number; hasMention: boolean }>;
}

export function countUnreads(all: Iterable<Unreads>, muting: Muting): UnreadCounts {
  const counts: UnreadCounts = { total: 0, directs: 0, mentions: 0, byChannel: new Map() };
  for (const { conversation, ids, mentionIds } of all) {
    if (isArchived(conversation, muting)) continue;
    const count = isMuted(conversation, muting) ? 0 : ids.length;
    counts.total += count;
    counts.mentions += mentionIds.length;
    if (conversation.kind === "direct") {
      counts.directs += count;
      continue;
    }
    const before = counts.byChannel.get(conversation.channelId);
    counts.byChannel.set(conversation.channelId, {
      count: (before?.count ?? 0) + count,
      muted: (before?.muted ?? 0) + ids.length - count,
      hasMention: mentionIds.length > 0 || (before?.hasMention ?? false),
    });
  }
  return counts;
}

/** An archived channel stays readable, but is left out of every list of unreads. */
export function isArchived(conversation: Conversation, { channels }: Muting): boolean {
  return conversation.kind === "topic" && !!channels.get(conversation.channelId)?.is_archived;
}
