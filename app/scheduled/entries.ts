// What is scheduled, as the server last told it, with the user's pending changes laid over it.
import type { Reminder, ScheduledMessage } from "../../sw/api/scheduled.ts";
import type { Intent } from "../../sw/model/intents.ts";
import { directNarrow, topicNarrow, type Conversation } from "../../sw/model/narrow.ts";

export interface Entry {
  /** Absent until the server has it. */
  serverId?: number | undefined;
  /** The user's last change, until the store shows it. */
  intent?: Intent;
  content: string;
  /** Seconds since the epoch. */
  deliverAt: number;
  /** The server tried to deliver it, and could not. */
  hasFailed?: boolean;
}

export interface MessageEntry extends Entry {
  conversation: Conversation;
}

export interface ReminderEntry extends Entry {
  messageId: number;
  /** What the server will send. Until it has the reminder, `content` is the user's note. */
  html?: string;
}

const byTime = (a: Entry, b: Entry) => a.deliverAt - b.deliverAt;

/** The id of what an intent created. Its event can come before the answer that tells that id. */
function createdId({ resultId, attempt }: Intent, deliverAt: number, entries: Iterable<Entry>) {
  const afterId = attempt?.afterId ?? Infinity;
  const isNew = (entry: Entry) => entry.deliverAt === deliverAt && (entry.serverId ?? 0) > afterId;
  return resultId ?? [...entries].find(isNew)?.serverId;
}

export function messageEntries(
  stored: readonly ScheduledMessage[],
  intents: readonly Intent[],
  selfId: number,
): MessageEntry[] {
  const entries = new Map<number | string, MessageEntry>();
  for (const {
    scheduled_message_id: serverId,
    to,
    topic = "",
    content,
    failed,
    scheduled_delivery_timestamp: deliverAt,
  } of stored) {
    const conversation = typeof to === "number" ? topicNarrow(to, topic) : directNarrow(to, selfId);
    entries.set(serverId, { serverId, conversation, content, deliverAt, hasFailed: failed });
  }
  for (const intent of intents) {
    const { action, id } = intent;
    if (action.kind === "unschedule" && !intent.refusal) entries.delete(action.scheduledId);
    if (action.kind !== "schedule" && action.kind !== "reschedule") continue;
    const { conversation, content, deliverAt } = action;
    const serverId =
      action.kind === "reschedule"
        ? action.scheduledId
        : createdId(intent, deliverAt, entries.values());
    entries.set(serverId ?? id, { serverId, intent, conversation, content, deliverAt });
  }
  return [...entries.values()].sort(byTime);
}

export function reminderEntries(
  stored: readonly Reminder[],
  intents: readonly Intent[],
): ReminderEntry[] {
  const entries = new Map<number | string, ReminderEntry>();
  for (const {
    reminder_id: serverId,
    reminder_target_message_id: messageId,
    content,
    rendered_content: html,
    failed,
    scheduled_delivery_timestamp: deliverAt,
  } of stored) {
    entries.set(serverId, { serverId, messageId, content, html, deliverAt, hasFailed: failed });
  }
  for (const intent of intents) {
    const { action, id } = intent;
    if (action.kind === "unremind" && !intent.refusal) entries.delete(action.reminderId);
    if (action.kind !== "remind") continue;
    const { messageId, deliverAt } = action;
    const serverId = createdId(intent, deliverAt, entries.values());
    if (entries.has(serverId ?? id)) continue;
    entries.set(serverId ?? id, { serverId, intent, messageId, content: "", deliverAt });
  }
  return [...entries.values()].sort(byTime);
}
