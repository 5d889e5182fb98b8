import { SECOND } from "../../../sw/model/clock.ts";
import { reportPresence, sendTyping } from "../actions/activity.ts";
import { checkCanEdit } from "../actions/edit-checks.ts";
import { refuse } from "../http/errors.ts";
import { Id, Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { accessChannel, accessMessageToChange, checkCanPost, hearsOf } from "../org/access.ts";
import { emit, everyone } from "../org/event-queue.ts";
import { userById } from "../org/org.ts";
import { NO_TOPIC } from "../org/settings.ts";
import { storedTopic } from "../org/topics.ts";
import type { Destination, User } from "../org/types.ts";
import { legacyStatus, slimPresence, wirePresences } from "../wire/presence.ts";
import { recipientFor } from "./messages.ts";
import { readEmoji } from "./reactions.ts";

const NO_EMOJI = { emoji_name: "", emoji_code: "", reaction_type: "unicode_emoji" };

export const activityRoutes: Routes = {
  // https://zulip.com/api/set-typing-status
  "POST /typing"(call) {
    const op = call.params.choice("op", ["start", "stop"]);
    sendTyping(call.org, call.me, readTypingDestination(call), op);
    return {};
  },

  // https://zulip.com/api/set-typing-status-for-message-edit
  "POST /messages/:id/typing"({ org, me, id, params }) {
    if (org.level < 351) refuse("Endpoint not found", {}, 404);
    const message = accessMessageToChange(org, me, id);
    const { channel, topic, participants } = message;
    checkCanEdit(org, me, message);
    emit(org, (account) => hearsOf(account, message), {
      type: "typing_edit_message",
      op: params.choice("op", ["start", "stop"]),
      sender_id: me.id,
      message_id: id,
      recipient: channel
        ? { type: "channel", channel_id: channel.id, topic }
        : { type: "direct", user_ids: participants.map((user) => user.id) },
    });
    return {};
  },

  // https://zulip.com/api/update-presence
  "POST /users/me/presence"({ org, me, params }) {
    const status = params.choice("status", ["active", "idle"]);
    const lastUpdateId = params.json("last_update_id", Id);
    const isSlim = params.flag("slim_presence") || lastUpdateId !== undefined;
    params.flag("new_user_input");
    if (org.level >= 288) params.json("history_limit_days", Id);
    if (me.settings.presence_enabled) reportPresence(org, me, status);
    return params.flag("ping_only") ? {} : wirePresences(org, isSlim, lastUpdateId);
  },

  // https://zulip.com/api/get-presence
  "GET /realm/presence": ({ org }) => ({
    ...wirePresences(org, false),
    presence_last_update_id: undefined,
  }),

  // https://zulip.com/api/get-user-presence
  "GET /users/:id/presence"({ org, id }) {
    const presence = userById(org, id).presence ?? refuse(`No presence data for ${id}`);
    const legacy = { aggregated: legacyStatus(presence), website: legacyStatus(presence) };
    if (org.level < 497) return { presence: legacy };
    const server_timestamp = org.clock.now() / SECOND;
    return { presence: { ...legacy, ...slimPresence(presence) }, server_timestamp };
  },

  // https://zulip.com/api/get-user-status
  "GET /users/:id/status": ({ org, id }) => ({ status: userById(org, id).status }),

  // https://zulip.com/api/update-status
  "POST /users/me/status"(call) {
    const { org, me, params } = call;
    const text = params.text("status_text")?.trim();
    const emojiName = params.text("emoji_name");
    if (text === undefined && emojiName === undefined)
      refuse("Client did not pass any new values.");
    if (Array.from(text ?? "").length > 60)
      refuse("status_text is too long (limit: 60 characters)");
    const change: User["status"] = {
      ...(text !== undefined && { status_text: text }),
      ...(emojiName !== undefined && (emojiName === "" ? NO_EMOJI : readEmoji(call))),
    };
    const { status_text, ...emoji } = { ...me.status, ...change };
    me.status = { ...(status_text ? { status_text } : {}), ...(emoji.emoji_name ? emoji : {}) };
    // The event holds only the fields that changed.
    emit(org, everyone, { type: "user_status", user_id: me.id, ...change });
    return {};
  },
};

function readTypingDestination({ org, me, params }: UserCall): Destination {
  if (params.choice("type", ["direct", "stream", "channel"], "direct") === "direct") {
    const ids = params.json("to", Ids) ?? refuse("Missing 'to' argument");
    if (ids.length === 0) refuse("Empty 'to' list");
    if (!me.settings.send_private_typing_notifications) {
      refuse("User has disabled typing notifications for direct messages");
    }
    return { channel: null, users: ids.map((id) => recipientFor(org, id)) };
  }
  const channel = accessChannel(
    org,
    me,
    params.json("stream_id", Id) ?? refuse("Missing channel ID"),
  );
  const topic = params.text("topic") ?? refuse("Missing topic");
  if (!me.settings.send_stream_typing_notifications) {
    refuse("User has disabled typing notifications for channel messages");
  }
  checkCanPost(org, me, channel);
  return { channel, topic: org.level >= 372 && topic === NO_TOPIC ? "" : storedTopic(org, topic) };
}
