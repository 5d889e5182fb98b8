import * as v from "valibot";
import { call, command, type Connection } from "./connection.ts";
import { Id, mapById, maybe, or } from "./lenient.ts";

export const ProfileValue = v.object({
  value: maybe(v.string()),
  rendered_value: maybe(v.string()),
});

/** https://zulip.com/api/get-users */
export const WireUser = v.object({
  user_id: Id,
  full_name: v.string(),
  email: or(v.string(), ""),
  delivery_email: maybe(v.string()),
  role: or(v.number(), 400),
  is_bot: or(v.boolean(), false),
  is_active: or(v.boolean(), true),
  date_joined: maybe(v.string()),
  timezone: maybe(v.string()),
  /** `null` means Gravatar. Absent, for long-idle users, means `/avatar/ID`. */
  avatar_url: maybe(v.nullable(v.string())),
  profile_data: maybe(v.record(v.string(), ProfileValue)),
});
export type WireUser = v.InferOutput<typeof WireUser>;

/** Empty strings clear a part. https://zulip.com/api/update-status */
export const UserStatus = v.object({
  status_text: v.optional(v.string()),
  emoji_name: v.optional(v.string()),
  emoji_code: v.optional(v.string()),
  reaction_type: v.optional(v.string()),
});
export type UserStatus = v.InferOutput<typeof UserStatus>;

const on = or(v.boolean(), true);
const off = or(v.boolean(), false);

/** https://zulip.com/api/update-settings */
export const UserSettings = v.object({
  enter_sends: off,
  twenty_four_hour_time: off,
  /** "recent_topics" became "recent" at 454. */
  web_home_view: or(v.string(), "inbox"),
  /** 1 always, 2 only in conversation views, 3 never. */
  web_mark_read_on_scroll_policy: or(v.number(), 1),
  /** From 431. */
  web_inbox_show_channel_folders: on,
  enable_drafts_synchronization: on,

  presence_enabled: on,
  receives_typing_notifications: on,
  send_private_typing_notifications: on,
  send_stream_typing_notifications: on,
  send_read_receipts: on,

  enable_offline_push_notifications: on,
  enable_online_push_notifications: on,
  enable_stream_push_notifications: off,
  enable_stream_desktop_notifications: off,
  enable_stream_email_notifications: off,
  enable_followed_topic_push_notifications: on,
  enable_followed_topic_email_notifications: on,
  enable_followed_topic_wildcard_mentions_notify: on,
  wildcard_mentions_notify: on,
});
export type UserSettings = v.InferOutput<typeof UserSettings>;

/** Seconds since the epoch, by the server's clock. */
export const Presence = v.object({
  active_timestamp: or(v.number(), 0),
  idle_timestamp: or(v.number(), 0),
});
export type Presence = v.InferOutput<typeof Presence>;

const PresenceAnswer = v.object({
  presences: mapById(Presence),
  server_timestamp: v.number(),
  presence_last_update_id: or(v.number(), -1),
});

/** Reports presence, and returns other people's. https://zulip.com/api/update-presence */
export function updatePresence(
  connection: Connection,
  params: { status: "active" | "idle"; last_update_id: number; new_user_input?: boolean },
) {
  return call(connection, "POST", "users/me/presence", params, PresenceAnswer);
}

/** https://zulip.com/api/update-status */
export function setStatus(connection: Connection, status: UserStatus) {
  return command(connection, "POST", "users/me/status", status);
}

/** https://zulip.com/api/update-settings */
export function setSettings(connection: Connection, settings: Partial<UserSettings>) {
  return command(connection, "PATCH", "settings", settings);
}

/** https://zulip.com/api/mute-user and https://zulip.com/api/unmute-user */
export function setUserMuted(connection: Connection, userId: number, isMuted: boolean) {
  return command(connection, isMuted ? "POST" : "DELETE", `users/me/muted_users/${userId}`);
}
