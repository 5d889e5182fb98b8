import * as v from "valibot";
import type { Conversation } from "../model/narrow.ts";
import { call, command, type Connection } from "./connection.ts";
import { Id, maybe } from "./lenient.ts";
import type { Emoji, NarrowTerm } from "./messages.ts";

export type PropagateMode = "change_one" | "change_later" | "change_all";

export function recipientParams(to: Conversation) {
  return to.kind === "topic"
    ? { type: "stream", to: to.channelId, topic: to.topic }
    : { type: "direct", to: to.userIds };
}

/**
 * Not safe to repeat: `local_id` only labels the echo on `queue_id`.
 * https://zulip.com/api/send-message
 */
export async function sendMessage(
  connection: Connection,
  to: Conversation,
  content: string,
  echo: { queue_id?: string; local_id?: string },
) {
  // From a browser, the server would otherwise leave the sender's own copy unread.
  const params = { ...recipientParams(to), content, read_by_sender: true, ...echo };
  return (await call(connection, "POST", "messages", params, v.object({ id: Id }))).id;
}

/** https://zulip.com/api/update-message */
export function editMessage(
  connection: Connection,
  id: number,
  params: { content: string; prev_content_sha256?: string },
) {
  return command(connection, "PATCH", `messages/${id}`, params);
}

/** https://zulip.com/api/update-message */
export function moveMessages(
  connection: Connection,
  id: number,
  params: {
    /** Leave it out when unchanged: below 509 naming the same channel counts as a channel move. */
    stream_id?: number;
    topic?: string;
    propagate_mode: PropagateMode;
    send_notification_to_old_thread: boolean;
    send_notification_to_new_thread: boolean;
  },
) {
  return command(connection, "PATCH", `messages/${id}`, params);
}

/** https://zulip.com/api/delete-message */
export function deleteMessage(connection: Connection, id: number) {
  return command(connection, "DELETE", `messages/${id}`);
}

/** https://zulip.com/api/add-reaction and https://zulip.com/api/remove-reaction */
export function setReaction(connection: Connection, id: number, emoji: Emoji, isOn: boolean) {
  // All three parts: a custom emoji cannot be removed by its name alone.
  const { emoji_name, emoji_code, reaction_type } = emoji;
  const params = { emoji_name, emoji_code, reaction_type };
  return command(connection, isOn ? "POST" : "DELETE", `messages/${id}/reactions`, params);
}

/** https://zulip.com/api/update-message-flags */
export function setFlag(
  connection: Connection,
  messages: number[],
  flag: "read" | "starred",
  isOn: boolean,
) {
  const params = { messages, flag, op: isOn ? "add" : "remove" };
  return command(connection, "POST", "messages/flags", params);
}

/** Marks one batch unread. https://zulip.com/api/update-message-flags-for-narrow */
export function markUnreadFrom(connection: Connection, narrow: NarrowTerm[], anchor: number) {
  const params = { narrow, anchor, num_before: 0, num_after: 1000, flag: "read", op: "remove" };
  const answer = v.object({ found_newest: v.boolean(), last_processed_id: maybe(Id) });
  return call(connection, "POST", "messages/flags/narrow", params, answer);
}

/** Not safe to repeat. https://zulip.readthedocs.io/en/latest/subsystems/widgets.html */
export function sendSubmessage(connection: Connection, id: number, content: string) {
  return command(connection, "POST", "submessage", { message_id: id, msg_type: "widget", content });
}

/** https://zulip.com/api/set-typing-status */
export function setTyping(connection: Connection, to: Conversation, op: "start" | "stop") {
  const recipient =
    to.kind === "topic"
      ? { type: "stream", stream_id: to.channelId, topic: to.topic }
      : { type: "direct", to: to.userIds };
  return command(connection, "POST", "typing", { op, ...recipient });
}
