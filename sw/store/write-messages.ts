// Every write of a message goes through here, which keeps the conversations' summaries in step.
import { isEqual } from "../model/equal.ts";
import type { Message } from "../model/message.ts";
import { channelIdOf, keyFromNarrow, type Conversation } from "../model/narrow.ts";
import { DIRECTS_KEY, EVERYTHING, readMessages } from "./read-messages.ts";
import type { ConversationSummary, StoredMessage, Tx } from "./schema.ts";

const SENDERS_LISTED = 4;

function channelKeyOf(conversation: Conversation): number {
  return channelIdOf(conversation) ?? DIRECTS_KEY;
}

/** Stores the messages that differ from what is stored. */
export async function putMessages(tx: Tx, messages: readonly Message[]): Promise<void> {
  const records = messages.map((message): StoredMessage => ({
    ...message,
    conversationKey: keyFromNarrow(message.conversation),
    channelKey: channelKeyOf(message.conversation),
    mentionKey: message.mention && message.id,
  }));
  const [before] = await Promise.all([
    Promise.all(records.map(({ id }) => tx.get("messages", id))),
    tx.getMany("conversations", new Set(records.map(({ conversationKey }) => conversationKey))),
  ]);
  const departed: StoredMessage[] = [];
  for (const [index, record] of records.entries()) {
    const old = before[index];
    if (old?.html === record.html) record.raw ??= old.raw;
    if (isEqual(old, record)) continue;
    tx.put("messages", record.id, record);
    if (old && old.conversationKey !== record.conversationKey) departed.push(old);
    await noteInSummary(tx, record);
  }
  await summarizeAfterLoss(tx, departed);
}

export async function deleteMessages(tx: Tx, ids: Iterable<number>): Promise<void> {
  const messages = await tx.getMany("messages", ids);
  for (const { id } of messages) tx.delete("messages", id);
  await summarizeAfterLoss(tx, messages);
}

/** Lists a conversation whose last message is known only by its id. */
export async function noteConversation(tx: Tx, conversation: Conversation, lastId: number) {
  const key = keyFromNarrow(conversation);
  const summary = await tx.get("conversations", key);
  if (summary && summary.lastId >= lastId) return;
  const senderIds = summary?.senderIds ?? [];
  tx.put("conversations", key, {
    conversation,
    channelKey: channelKeyOf(conversation),
    lastId,
    senderIds,
  });
}

function withMessage(summary: ConversationSummary | undefined, message: StoredMessage) {
  const { conversation, channelKey, id, timestamp, senderId } = message;
  const senders = summary?.senderIds ?? [];
  const latest = (ids: number[]) => [...new Set(ids)].slice(0, SENDERS_LISTED);
  return summary && id < summary.lastId
    ? { ...summary, senderIds: latest([...senders, senderId]) }
    : {
        conversation,
        channelKey,
        lastId: id,
        timestamp,
        senderIds: latest([senderId, ...senders]),
      };
}

async function noteInSummary(tx: Tx, message: StoredMessage): Promise<void> {
  const before = await tx.get("conversations", message.conversationKey);
  const after = withMessage(before, message);
  if (!isEqual(before, after)) tx.put("conversations", message.conversationKey, after);
}

/** Sums up anew, from what is left, each conversation that has lost its last message. */
export async function summarizeAfterLoss(
  tx: Tx,
  lost: readonly Pick<Message, "id" | "conversation">[],
): Promise<void> {
  for (const { id, conversation } of lost) {
    const key = keyFromNarrow(conversation);
    if ((await tx.get("conversations", key))?.lastId !== id) continue;
    const rest = await readMessages(tx, conversation, EVERYTHING, { limit: 20, fromNewest: true });
    tx.put(
      "conversations",
      key,
      rest.reduce<ConversationSummary | undefined>(withMessage, undefined),
    );
  }
}
