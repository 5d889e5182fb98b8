import { emit, type EventQueue } from "../org/event-queue.ts";
import { Flag, flagsOf, isUnread, otherParticipantIds } from "../org/messages.ts";
import { isMuted, shownTopic } from "../org/topics.ts";
import type { Account, Message, Org } from "../org/types.ts";
import { countsAsMention } from "../wire/unreads.ts";

export type FlagChange = { op: "add" | "remove"; flag: "read" | "starred" | "collapsed" };

/** Sends an event even if nothing changes, as the server does. */
export function changeFlag(org: Org, me: Account, messages: Message[], { op, flag }: FlagChange) {
  const marksUnread = op === "remove" && flag === "read";
  const ignoredChannels = new Set<number>();
  const changed = messages.filter((message) => {
    const { channel } = message;
    if (marksUnread && channel && !channel.subscribers.has(me.id)) {
      ignoredChannels.add(channel.id);
      return false;
    }
    const before = flagsOf(me, message);
    const after = op === "add" ? before | Flag[flag] : before & ~Flag[flag];
    if (after !== before) me.flags.set(message.id, after);
    return after !== before;
  });

  emit(org, me, ({ client }: EventQueue) => ({
    type: "update_message_flags",
    op,
    operation: op,
    flag,
    messages: changed.map(({ id }) => id),
    all: false,
    message_details: marksUnread
      ? Object.fromEntries(changed.map((m) => [m.id, unreadDetails(me, m, client.allowEmptyTopic)]))
      : undefined,
  }));
  return { changed, ignoredChannels: org.level >= 355 ? [...ignoredChannels] : undefined };
}

export function markRead(org: Org, me: Account, test: (message: Message) => boolean): void {
  const unreads = org.messages.filter((message) => isUnread(me, message) && test(message));
  if (unreads.length > 0) changeFlag(org, me, unreads, { op: "add", flag: "read" });
}

function unreadDetails(me: Account, message: Message, allowEmptyTopic: boolean) {
  const mentioned = countsAsMention(me, message) || undefined;
  if (!message.channel) {
    return { type: "private", user_ids: otherParticipantIds(me, message), mentioned };
  }
  return {
    type: "stream",
    stream_id: message.channel.id,
    topic: shownTopic(message.topic, allowEmptyTopic),
    unmuted_stream_msg: !isMuted(me, message),
    mentioned,
  };
}
