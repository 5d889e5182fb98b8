import { createHash } from "node:crypto";
import { deleteMessages } from "../actions/delete.ts";
import { checkCanDelete, checkCanEdit, checkCanMove, type Move } from "../actions/edit-checks.ts";
import { type Rewrite, updateMessage } from "../actions/edit.ts";
import { checkMentions } from "../actions/send.ts";
import { refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { renderMarkdown } from "../markdown/render.ts";
import {
  accessChannel,
  accessMessage,
  accessMessageToChange,
  canReadMessage,
  requireAdmin,
} from "../org/access.ts";
import { topicMessages } from "../org/messages.ts";
import { normalizeContent, normalizeTopic, storedTopic } from "../org/topics.ts";
import type { Message } from "../org/types.ts";
import { wireHistory } from "../wire/history.ts";
import { readAllowEmptyTopic } from "./messages.ts";

export const editRoutes: Routes = {
  // https://zulip.com/api/update-message
  "PATCH /messages/:id"(call) {
    const { org, me, id, params } = call;
    const message = accessMessageToChange(org, me, id);
    const mode = params.choice(
      "propagate_mode",
      ["change_one", "change_later", "change_all"],
      "change_one",
    );
    const move = readMove(call, message, mode);
    const content = params.text("content");
    if (content === undefined && !move) refuse("Nothing to change");
    if (mode !== "change_one" && !move) refuse("Invalid propagate_mode without topic edit");
    if (content !== undefined && move?.changesChannel) {
      refuse("Cannot change message content while changing channel");
    }
    const rewrite = content === undefined ? undefined : readRewrite(call, message, content);
    if (move) checkCanMove(org, me, message, move);
    updateMessage(org, me, message, { rewrite, move });
    return { detached_uploads: org.level >= 285 ? [] : undefined };
  },

  // https://zulip.com/api/delete-message
  "DELETE /messages/:id"({ org, me, id }) {
    const message = accessMessageToChange(org, me, id);
    checkCanDelete(org, me, message);
    deleteMessages(org, [message]);
    return {};
  },

  // https://zulip.com/api/delete-topic
  "POST /streams/:id/delete_topic"({ org, me, id, params }) {
    requireAdmin(me);
    const topic = storedTopic(org, params.requiredText("topic_name"));
    deleteMessages(org, topicMessages(org, accessChannel(org, me, id), topic));
    return { complete: true };
  },

  // https://zulip.com/api/get-message-history
  "GET /messages/:id/history"(call) {
    const { org, me, id } = call;
    if (org.settings.message_edit_history_visibility_policy === "none") {
      refuse("Message edit history is disabled in this organization");
    }
    return { message_history: wireHistory(accessMessage(org, me, id), readAllowEmptyTopic(call)) };
  },
};

function readRewrite({ org, me, params }: UserCall, message: Message, input: string): Rewrite {
  checkCanEdit(org, me, message);
  const field_name = "prev_content_sha256";
  const expected = org.level >= 379 ? params.text(field_name) : undefined;
  if (expected && expected !== createHash("sha256").update(message.content).digest("hex")) {
    const details = { code: "EXPECTATION_MISMATCH", field_name };
    refuse(`'${field_name}' value does not match the expected value.`, details);
  }
  const content = normalizeContent(input.trim() === "" ? "(deleted)" : input);
  const rendering = renderMarkdown(org, content, me);
  checkMentions(org, me, message.channel, rendering);
  return { content, rendering };
}

function readMove(call: UserCall, message: Message, mode: Move["mode"]): Move | undefined {
  const { org, me, params } = call;
  const topicInput = params.text("topic") ?? params.text("subject");
  const channelId = params.json("stream_id", Id);
  const notifyOld = params.flag("send_notification_to_old_thread");
  const notifyNew = params.flag("send_notification_to_new_thread", true);
  if (!message.channel) {
    if (channelId !== undefined) refuse("Direct messages cannot be moved to channels.");
    if (topicInput !== undefined) refuse("Direct messages cannot have topics.");
    return undefined;
  }

  const from = { channel: message.channel, topic: message.topic };
  const to = {
    channel: channelId === undefined ? from.channel : accessChannel(org, me, channelId),
    topic: topicInput === undefined ? from.topic : normalizeTopic(org, topicInput),
  };
  const changesChannel = channelId !== undefined;
  if (!changesChannel && to.topic === from.topic) return undefined;
  const messages = topicMessages(org, from.channel, from.topic).filter((each) => {
    if (mode === "change_one") return each === message;
    return (mode === "change_all" || each.id >= message.id) && canReadMessage(me, each);
  });
  return { from, to, changesChannel, mode, messages, notifyOld, notifyNew };
}
