import { DAY, SECOND } from "../../../sw/model/clock.ts";
import { silentMention } from "../actions/move-notices.ts";
import { checkDestination, postNotice, sendMessage } from "../actions/send.ts";
import { ApiError, refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { narrowFragment } from "../markdown/inline.ts";
import { accessMessage } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { later, now } from "../org/org.ts";
import { normalizeContent, normalizeTopic } from "../org/topics.ts";
import type { Account, Message, Org, ScheduledMessage } from "../org/types.ts";
import { wireScheduled, wireScheduledList } from "../wire/scheduled.ts";
import { readDestination } from "./messages.ts";

const TIME = "scheduled_delivery_timestamp";

export const scheduledRoutes: Routes = {
  // https://zulip.com/api/get-scheduled-messages
  "GET /scheduled_messages": ({ org, me }) => ({
    scheduled_messages: wireScheduledList(org, me, "messages"),
  }),

  // https://zulip.com/api/create-scheduled-message
  "POST /scheduled_messages"(call) {
    const { org, me, params } = call;
    const to = readDestination(call);
    const content = normalizeContent(params.requiredText("content"));
    checkDestination(org, me, to);
    const readBySender = params.flag("read_by_sender");
    return { scheduled_message_id: add(call, { to, content, readBySender }) };
  },

  // https://zulip.com/api/update-scheduled-message
  "PATCH /scheduled_messages/:id"(call) {
    const { org, me, params } = call;
    const scheduled = access(call, "Scheduled message");
    const topic = params.text("topic");
    let to = params.text("to") === undefined ? scheduled.to : readDestination(call);
    if (to.channel && topic !== undefined) to = { ...to, topic: normalizeTopic(org, topic) };
    checkDestination(org, me, to);
    const content = normalizeContent(params.text("content") ?? scheduled.content);
    const deliverAt = checkTime(org, params.json(TIME, Id) ?? scheduled.deliverAt);
    Object.assign(scheduled, { to, content, deliverAt, failed: false });
    setTimer(org, me, scheduled);
    announceUpdate(org, me, scheduled);
    return {};
  },

  // https://zulip.com/api/delete-scheduled-message
  "DELETE /scheduled_messages/:id": (call) =>
    remove(call.org, call.me, access(call, "Scheduled message")),

  // https://zulip.com/api/get-reminders
  "GET /reminders"({ org, me }) {
    requireReminders(org);
    return { reminders: wireScheduledList(org, me, "reminders") };
  },

  // https://zulip.com/api/create-message-reminder
  "POST /reminders"(call) {
    const { org, me, params } = call;
    requireReminders(org);
    const message = accessMessage(org, me, params.requiredJson("message_id", Id));
    const content = reminderContent(org, message, params.text("note"));
    const to = { channel: null, users: [me] };
    return { reminder_id: add(call, { to, content, readBySender: false, reminderOf: message.id }) };
  },

  // https://zulip.com/api/delete-reminder
  "DELETE /reminders/:id"(call) {
    requireReminders(call.org);
    return remove(call.org, call.me, access(call, "Reminder"));
  },
};

function requireReminders(org: Org): void {
  if (org.level < 399) refuse("Endpoint not found", {}, 404);
}

function checkTime(org: Org, time: number): number {
  return time > now(org) ? time : refuse("Scheduled delivery time must be in the future.");
}

function access({ me, id }: UserCall, kind: "Reminder" | "Scheduled message"): ScheduledMessage {
  const scheduled = me.scheduled.get(id);
  const isReminder = scheduled?.reminderOf !== undefined;
  if (!scheduled || isReminder !== (kind === "Reminder")) refuse(`${kind} does not exist`, {}, 404);
  return scheduled;
}

function add(
  { org, me, params }: UserCall,
  fields: Omit<ScheduledMessage, "id" | "deliverAt" | "failed">,
) {
  const deliverAt = checkTime(org, params.requiredJson(TIME, Id));
  const scheduled = { ...fields, id: ++org.lastIds.scheduled, deliverAt, failed: false };
  me.scheduled.set(scheduled.id, scheduled);
  setTimer(org, me, scheduled);
  const type = scheduled.reminderOf === undefined ? "scheduled_messages" : "reminders";
  emit(org, me, { type, op: "add", [type]: [wireScheduled(org, me, scheduled)] });
  return scheduled.id;
}

function remove(org: Org, me: Account, { id, cancel, reminderOf }: ScheduledMessage) {
  cancel?.();
  me.scheduled.delete(id);
  const event =
    reminderOf === undefined
      ? { type: "scheduled_messages", scheduled_message_id: id }
      : { type: "reminders", reminder_id: id };
  emit(org, me, { ...event, op: "remove" });
  return {};
}

function announceUpdate(org: Org, me: Account, scheduled: ScheduledMessage): void {
  const scheduled_message = wireScheduled(org, me, scheduled);
  emit(org, me, { type: "scheduled_messages", op: "update", scheduled_message });
}

function setTimer(org: Org, me: Account, scheduled: ScheduledMessage): void {
  scheduled.cancel?.();
  const wait = scheduled.deliverAt * SECOND - org.clock.now();
  // A day at a time, since a timer of a month would overflow and fire at once.
  const next = wait > DAY ? setTimer : deliver;
  scheduled.cancel = later(org, Math.min(wait, DAY), () => next(org, me, scheduled));
}

function deliver(org: Org, me: Account, scheduled: ScheduledMessage): void {
  const { to, content, readBySender } = scheduled;
  const isReadBy = (account: Account) => readBySender && account === me;
  try {
    if (scheduled.reminderOf !== undefined) postNotice(org, to, content);
    else sendMessage(org, { sender: me, to, content, isReadBy });
    remove(org, me, scheduled);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    scheduled.failed = true;
    announceUpdate(org, me, scheduled);
  }
}

function reminderContent(org: Org, message: Message, note = ""): string {
  const { id, channel, topic, participants, sender, content } = message;
  const conversation = channel
    ? narrowFragment(channel, topic)
    : `#narrow/dm/${participants.map((user) => user.id).join()}`;
  return [
    `You requested a reminder for the following message.${note && ` Note:\n> ${note}`}\n`,
    `${silentMention(sender)} [said](${org.origin}/${conversation}/near/${id}):`,
    `\`\`\`\`\`quote\n${content}\n\`\`\`\`\``,
  ].join("\n");
}
