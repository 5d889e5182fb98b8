import * as v from "valibot";
import { call, command, type Connection } from "./connection.ts";
import { Id, Ids, listOf, maybe, or } from "./lenient.ts";
import { GroupSetting } from "./realm.ts";

const group = maybe(GroupSetting);
/** `undefined` defers to the user's global setting. */
const notifies = maybe(v.boolean());

/**
 * A channel, with the user's own settings for it where there are any.
 * https://zulip.com/api/get-subscriptions
 */
export const WireChannel = v.object({
  stream_id: Id,
  name: v.string(),
  description: or(v.string(), ""),
  rendered_description: or(v.string(), ""),
  invite_only: or(v.boolean(), false),
  is_web_public: or(v.boolean(), false),
  is_archived: or(v.boolean(), false),
  stream_weekly_traffic: maybe(v.number()),
  /** From 394. */
  subscriber_count: maybe(v.number()),
  /** From 389. */
  folder_id: maybe(Id),
  /** From 392. */
  topics_policy: maybe(v.string()),

  /** TODO(server-10): superseded at 333 by `can_send_message_group`. */
  stream_post_policy: maybe(v.number()),
  can_send_message_group: group,
  can_administer_channel_group: group,
  can_add_subscribers_group: group,
  can_subscribe_group: group,
  // From 396, 402, 407 and 441; they add to the organization's groups.
  can_move_messages_within_channel_group: group,
  can_move_messages_out_of_channel_group: group,
  can_resolve_topics_group: group,
  can_delete_any_message_group: group,
  can_delete_own_message_group: group,
  can_create_topic_group: group,

  color: maybe(v.pipe(v.string(), v.hexColor())),
  is_muted: or(v.boolean(), false),
  pin_to_top: or(v.boolean(), false),
  push_notifications: notifies,
  desktop_notifications: notifies,
  email_notifications: notifies,
  wildcard_mentions_notify: notifies,
});
export type WireChannel = v.InferOutput<typeof WireChannel>;

/** From 389. https://zulip.com/api/get-channel-folders */
export const ChannelFolder = v.object({
  id: Id,
  name: v.string(),
  /** From 414. */
  order: or(v.number(), 0),
  is_archived: or(v.boolean(), false),
});
export type ChannelFolder = v.InferOutput<typeof ChannelFolder>;

/** https://zulip.com/api/update-user-topic */
export const UserTopic = v.object({
  stream_id: Id,
  topic_name: v.string(),
  visibility_policy: v.number(),
});
export type UserTopic = v.InferOutput<typeof UserTopic>;

/** The subscription properties that a user can set. None can be set back to "default". */
export type ChannelSettings = Partial<
  Pick<
    WireChannel,
    | "color"
    | "is_muted"
    | "pin_to_top"
    | "push_notifications"
    | "desktop_notifications"
    | "email_notifications"
    | "wildcard_mentions_notify"
  >
>;

const Topics = v.object({ topics: listOf(v.object({ name: v.string(), max_id: Id })) });

/** https://zulip.com/api/get-stream-topics */
export async function getTopics(connection: Connection, channelId: number) {
  const params = { allow_empty_topic_name: true };
  return (await call(connection, "GET", `users/me/${channelId}/topics`, params, Topics)).topics;
}

/** https://zulip.com/api/get-subscribers */
export async function getSubscribers(connection: Connection, channelId: number) {
  const answer = v.object({ subscribers: Ids });
  return (await call(connection, "GET", `streams/${channelId}/members`, {}, answer)).subscribers;
}

/** Creates the channel if none has this name. https://zulip.com/api/subscribe */
export function subscribe(
  connection: Connection,
  channel: { name: string; description?: string },
  options: { invite_only?: boolean; principals?: number[] } = {},
) {
  const params = { subscriptions: [channel], ...options };
  return command(connection, "POST", "users/me/subscriptions", params);
}

/** https://zulip.com/api/unsubscribe */
export function unsubscribe(connection: Connection, name: string) {
  return command(connection, "DELETE", "users/me/subscriptions", { subscriptions: [name] });
}

/** https://zulip.com/api/update-subscription-settings */
export function setChannelSettings(
  connection: Connection,
  channelId: number,
  settings: ChannelSettings,
) {
  return command(connection, "POST", "users/me/subscriptions/properties", {
    subscription_data: Object.entries(settings).map(([property, value]) => ({
      stream_id: channelId,
      property,
      value,
    })),
  });
}

/** https://zulip.com/api/update-user-topic */
export function setTopicVisibility(
  connection: Connection,
  params: { stream_id: number; topic: string; visibility_policy: number },
) {
  return command(connection, "POST", "user_topics", params);
}
