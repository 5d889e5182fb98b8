import { renderMarkdown } from "../markdown/render.ts";
import type { Account, Org, ScheduledMessage } from "../org/types.ts";

export function wireScheduled(org: Org, me: Account, scheduled: ScheduledMessage) {
  const { id, to, content, reminderOf } = scheduled;
  return {
    ...(reminderOf === undefined
      ? { scheduled_message_id: id }
      : { reminder_id: id, reminder_target_message_id: reminderOf }),
    ...(to.channel
      ? { type: "stream", to: to.channel.id, topic: to.topic }
      : { type: "private", to: to.users.map((user) => user.id) }),
    content,
    rendered_content: renderMarkdown(org, content, me).html,
    scheduled_delivery_timestamp: scheduled.deliverAt,
    failed: scheduled.failed,
  };
}

export function wireScheduledList(org: Org, me: Account, kind: "messages" | "reminders") {
  return [...me.scheduled.values()]
    .filter(({ reminderOf }) => (reminderOf === undefined) === (kind === "messages"))
    .sort((a, b) => a.deliverAt - b.deliverAt)
    .map((scheduled) => wireScheduled(org, me, scheduled));
}
