import { Flag, flagsOf, isUnread, otherParticipantIds, WILDCARD_FLAGS } from "../org/messages.ts";
import { isMuted, shownTopic, topicKey } from "../org/topics.ts";
import type { Account, Message, Org } from "../org/types.ts";

const MAX_UNREADS = 50_000;

/** A wildcard in a muted topic does not count. */
export function countsAsMention(me: Account, message: Message): boolean {
  const flags = flagsOf(me, message);
  return (
    (flags & Flag.mentioned) !== 0 || ((flags & WILDCARD_FLAGS) !== 0 && !isMuted(me, message))
  );
}

export function wireUnreads(org: Org, me: Account, allowEmptyTopic: boolean) {
  const all = org.messages.filter((message) => {
    const { channel } = message;
    if (!isUnread(me, message)) return false;
    return !channel || (channel.subscribers.has(me.id) && !channel.isArchived);
  });
  const unreads = all.slice(-MAX_UNREADS);

  type Buckets = Map<string, { unread_message_ids: number[] }>;
  const pms: Buckets = new Map();
  const streams: Buckets = new Map();
  const huddles: Buckets = new Map();
  for (const message of unreads) {
    const add = (buckets: Buckets, key: string, fields: object) => {
      const bucket = buckets.get(key) ?? { ...fields, unread_message_ids: [] as number[] };
      bucket.unread_message_ids.push(message.id);
      buckets.set(key, bucket);
    };
    const { channel, topic, participants } = message;
    if (channel) {
      const fields = { stream_id: channel.id, topic: shownTopic(topic, allowEmptyTopic) };
      add(streams, topicKey(channel, topic), fields);
    } else if (participants.length > 2) {
      const ids = participants.map(({ id }) => id).join();
      add(huddles, ids, { user_ids_string: ids });
    } else {
      const [other = me.id] = otherParticipantIds(me, message);
      add(pms, String(other), { other_user_id: other, sender_id: other });
    }
  }
  const sorted = (buckets: Buckets) =>
    [...buckets].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, bucket]) => bucket);
  return {
    pms: sorted(pms),
    streams: sorted(streams),
    huddles: sorted(huddles),
    mentions: unreads.filter((message) => countsAsMention(me, message)).map(({ id }) => id),
    count: unreads.filter((message) => !isMuted(me, message)).length,
    old_unreads_missing: all.length > MAX_UNREADS,
  };
}

export function wireRecentDirectMessages(org: Org, me: Account) {
  const newest = new Map<string, { max_message_id: number; user_ids: number[] }>();
  for (const message of org.messages) {
    if (!message.participants.includes(me)) continue;
    const user_ids = otherParticipantIds(me, message);
    newest.set(user_ids.join(), { max_message_id: message.id, user_ids });
  }
  return [...newest.values()].sort((a, b) => b.max_message_id - a.max_message_id);
}

export function maxMessageId(org: Org, me: Account): number {
  return org.messages.findLast(({ id }) => me.flags.has(id))?.id ?? -1;
}
