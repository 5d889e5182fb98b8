import * as v from "valibot";
import type { Conversation } from "../model/narrow.ts";
import { call, command, type Connection } from "./connection.ts";
import { Id, Ids, listOf, maybe, or } from "./lenient.ts";
import { recipientParams } from "./message-actions.ts";

const common = {
  content: v.string(),
  rendered_content: v.string(),
  scheduled_delivery_timestamp: v.number(),
  failed: or(v.boolean(), false),
};

export const ScheduledMessage = v.object({
  ...common,
  scheduled_message_id: Id,
  /** A channel's id, or the recipients of a direct message. */
  to: v.union([Id, Ids]),
  topic: maybe(v.string()),
});
export type ScheduledMessage = v.InferOutput<typeof ScheduledMessage>;

export const Reminder = v.object({ ...common, reminder_id: Id, reminder_target_message_id: Id });
export type Reminder = v.InferOutput<typeof Reminder>;

interface Schedule {
  to: Conversation;
  content: string;
  /** Seconds since the epoch. */
  deliverAt: number;
}

function scheduleParams({ to, content, deliverAt }: Schedule) {
  return { ...recipientParams(to), content, scheduled_delivery_timestamp: deliverAt };
}

/** https://zulip.com/api/get-scheduled-messages */
export async function getScheduledMessages(connection: Connection) {
  const answer = v.object({ scheduled_messages: listOf(ScheduledMessage) });
  return (await call(connection, "GET", "scheduled_messages", {}, answer)).scheduled_messages;
}

/** Not safe to repeat. https://zulip.com/api/create-scheduled-message */
export async function scheduleMessage(connection: Connection, schedule: Schedule) {
  const params = { ...scheduleParams(schedule), read_by_sender: true };
  const answer = v.object({ scheduled_message_id: Id });
  const created = await call(connection, "POST", "scheduled_messages", params, answer);
  return created.scheduled_message_id;
}

/** https://zulip.com/api/update-scheduled-message */
export function editScheduledMessage(connection: Connection, id: number, schedule: Schedule) {
  return command(connection, "PATCH", `scheduled_messages/${id}`, scheduleParams(schedule));
}

/** https://zulip.com/api/delete-scheduled-message */
export function deleteScheduledMessage(connection: Connection, id: number) {
  return command(connection, "DELETE", `scheduled_messages/${id}`);
}

/** From 399. https://zulip.com/api/get-reminders */
export async function getReminders(connection: Connection) {
  const answer = v.object({ reminders: listOf(Reminder) });
  return (await call(connection, "GET", "reminders", {}, answer)).reminders;
}

/** Not safe to repeat. https://zulip.com/api/create-message-reminder */
export async function createReminder(
  connection: Connection,
  params: { message_id: number; scheduled_delivery_timestamp: number },
) {
  const answer = v.object({ reminder_id: Id });
  return (await call(connection, "POST", "reminders", params, answer)).reminder_id;
}

/** From 399. https://zulip.com/api/delete-reminder */
export function deleteReminder(connection: Connection, id: number) {
  return command(connection, "DELETE", `reminders/${id}`);
}
