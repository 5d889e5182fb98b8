import { hearsOf } from "../org/access.ts";
import { type Audience, emit, type EventQueue } from "../org/event-queue.ts";
import { positionOf } from "../org/messages.ts";
import { shownTopic } from "../org/topics.ts";
import type { Message, Org } from "../org/types.ts";

/** The ids of an event. Before feature level 393 they come in no order, so the demo reverses them. */
export function eventIds(org: Org, messages: Message[]): number[] {
  const ids = messages.map(({ id }) => id);
  return org.level >= 393 ? ids : ids.reverse();
}

/** Tells clients that messages of one conversation are gone, or gone from their sight. */
export function announceDeletion(org: Org, audience: Audience, messages: Message[]): void {
  const [first] = messages;
  if (!first) return;
  const ids = eventIds(org, messages);
  emit(org, audience, ({ client }: EventQueue) => {
    const event = {
      type: "delete_message",
      message_type: first.channel ? "stream" : "private",
      stream_id: first.channel?.id,
      topic: first.channel ? shownTopic(first.topic, client.allowEmptyTopic) : undefined,
    };
    if (client.capabilities.has("bulk_message_deletion")) return { ...event, message_ids: ids };
    return ids.map((message_id) => ({ ...event, message_id }));
  });
}

export function deleteMessages(org: Org, messages: Message[]): void {
  announceDeletion(org, (account) => messages.some((each) => hearsOf(account, each)), messages);
  for (const { id } of messages) {
    org.messages.splice(positionOf(org, id), 1);
    for (const account of org.accounts.values()) account.flags.delete(id);
  }
}
