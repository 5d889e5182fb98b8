import type { NarrowTerm } from "../api/messages.ts";

export interface TopicNarrow {
  kind: "topic";
  channelId: number;
  topic: string;
}

export interface DirectNarrow {
  kind: "direct";
  /** The other people, sorted; or the user alone, for notes to self. */
  userIds: number[];
}

export interface ChannelNarrow {
  kind: "channel";
  channelId: number;
}

/** Where a message lives. */
export type Conversation = TopicNarrow | DirectNarrow;

const FEEDS = ["all", "directs", "mentions", "starred"] as const;

/** A list of messages. "all" is every message that the user received, muted or not. */
export type Narrow = Conversation | ChannelNarrow | { kind: (typeof FEEDS)[number] };

export type NarrowKey = string & { readonly brand: unique symbol };

export const ALL: Narrow = { kind: "all" };

export function channelNarrow(channelId: number): ChannelNarrow {
  return { kind: "channel", channelId };
}

export function topicNarrow(channelId: number, topic: string): TopicNarrow {
  return { kind: "topic", channelId, topic };
}

/** `userIds` may come in any order, with or without the user's own. */
export function directNarrow(userIds: readonly number[], selfId: number): DirectNarrow {
  const others = [...new Set(userIds)].filter((id) => id !== selfId).sort((a, b) => a - b);
  return { kind: "direct", userIds: others.length > 0 ? others : [selfId] };
}

export function isConversation(narrow: Narrow): narrow is Conversation {
  return narrow.kind === "topic" || narrow.kind === "direct";
}

export function channelIdOf(narrow: Narrow): number | undefined {
  return "channelId" in narrow ? narrow.channelId : undefined;
}

/** Equal narrows have equal keys. Topics compare without regard to case, so keys are lower-case. */
export function keyFromNarrow(narrow: Narrow): NarrowKey {
  switch (narrow.kind) {
    case "topic":
      return `topic:${narrow.channelId}:${narrow.topic.toLowerCase()}` as NarrowKey;
    case "channel":
      return `channel:${narrow.channelId}` as NarrowKey;
    case "direct":
      return `direct:${narrow.userIds.join()}` as NarrowKey;
    default:
      return narrow.kind as NarrowKey;
  }
}

/** The inverse of `keyFromNarrow`, but for a topic's capitals. */
export function parseNarrow(key: string): Narrow | undefined {
  const [kind, ids = "", ...topic] = key.split(":");
  const isId = /^\d+$/.test(ids);
  if (kind === "topic" && isId && topic.length > 0) return topicNarrow(+ids, topic.join(":"));
  if (topic.length > 0) return undefined;
  if (kind === "channel" && isId) return channelNarrow(+ids);
  if (kind === "direct" && /^\d+(,\d+)*$/.test(ids)) {
    return { kind, userIds: ids.split(",").map(Number) };
  }
  const feed = FEEDS.find((name) => name === key);
  return feed && { kind: feed };
}

export function isSameNarrow(a: Narrow, b: Narrow): boolean {
  return keyFromNarrow(a) === keyFromNarrow(b);
}

/** Whether `narrow` takes in the whole of `conversation`. */
export function containsConversation(narrow: Narrow, conversation: Conversation): boolean {
  switch (narrow.kind) {
    case "all":
      return true;
    case "directs":
      return conversation.kind === "direct";
    case "channel":
      return channelIdOf(conversation) === narrow.channelId;
    default:
      return isSameNarrow(narrow, conversation);
  }
}

/** The narrow as the API spells it. */
export function termsFromNarrow(narrow: Narrow): NarrowTerm[] {
  switch (narrow.kind) {
    case "all":
      return [];
    case "channel":
      return [{ operator: "channel", operand: narrow.channelId }];
    case "topic":
      return [
        { operator: "channel", operand: narrow.channelId },
        { operator: "topic", operand: narrow.topic },
      ];
    case "direct":
      return [{ operator: "dm", operand: narrow.userIds }];
    case "directs":
      return [{ operator: "is", operand: "dm" }];
    case "mentions":
      return [{ operator: "is", operand: "mentioned" }];
    case "starred":
      return [{ operator: "is", operand: "starred" }];
  }
}
