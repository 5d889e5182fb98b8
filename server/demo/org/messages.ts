import type { Account, Channel, Message, Org } from "./types.ts";

export const Flag = {
  read: 1,
  starred: 2,
  collapsed: 4,
  mentioned: 8,
  stream_wildcard_mentioned: 16,
  topic_wildcard_mentioned: 32,
  has_alert_word: 64,
  historical: 128,
} as const;

export const WILDCARD_FLAGS = Flag.stream_wildcard_mentioned | Flag.topic_wildcard_mentioned;
export const MENTION_FLAGS = Flag.mentioned | WILDCARD_FLAGS;

/** A message that the user never received counts as read. */
export function flagsOf(account: Account, message: Message): number {
  return account.flags.get(message.id) ?? Flag.read | Flag.historical;
}

export function isUnread(account: Account, message: Message): boolean {
  return (flagsOf(account, message) & Flag.read) === 0;
}

export function flagNames(flags: number): string[] {
  const names = Object.entries(Flag).flatMap(([name, bit]) => (flags & bit ? name : []));
  return flags & WILDCARD_FLAGS ? [...names, "wildcard_mentioned"] : names;
}

/** The position of the first message whose id is `id` or more. */
export function positionOf(org: Org, id: number): number {
  let low = 0;
  let high = org.messages.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((org.messages[middle]?.id ?? Infinity) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function messageById(org: Org, id: number): Message | undefined {
  const message = org.messages[positionOf(org, id)];
  return message?.id === id ? message : undefined;
}

export function sameTopic(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

export function topicMessages(org: Org, channel: Channel, topic: string): Message[] {
  return org.messages.filter((each) => each.channel === channel && sameTopic(each.topic, topic));
}

/** Those who wrote or reacted in a topic. */
export function topicParticipants(org: Org, channel: Channel, topic: string): Set<number> {
  return new Set(
    topicMessages(org, channel, topic).flatMap(({ sender, reactions }) => [
      sender.id,
      ...reactions.map(({ user_id }) => user_id),
    ]),
  );
}

export function otherParticipantIds(account: Account, message: Message): number[] {
  return message.participants.map(({ id }) => id).filter((id) => id !== account.id);
}
