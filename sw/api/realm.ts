import * as v from "valibot";
import { Id, Ids, mapById, maybe, or } from "./lenient.ts";

/**
 * Who holds a permission: a group's id, or an unnamed group.
 * https://zulip.com/api/group-setting-values
 */
export const GroupSetting = v.union([Id, v.object({ direct_members: Ids, direct_subgroups: Ids })]);
export type GroupSetting = v.InferOutput<typeof GroupSetting>;

const group = maybe(GroupSetting);
const policy = maybe(v.number());
/** Seconds; `undefined` is no limit. */
const timeLimit = maybe(v.number());

/**
 * The organization's settings and the server's limits. A register prefixes most of them with
 * `realm_` and events do not; they are named here as events name them.
 * https://zulip.com/api/register-queue
 */
export const Realm = v.object({
  zulip_version: or(v.string(), ""),
  zulip_feature_level: v.number(),
  name: or(v.string(), ""),
  /** The server's own name for itself. It recognises links, and never receives requests. */
  url: maybe(v.string()),

  /** TODO(server-11): superseded at 392 by `topics_policy`. */
  mandatory_topics: or(v.boolean(), false),
  topics_policy: maybe(v.string()),
  empty_topic_display_name: or(v.string(), "general chat"),
  max_topic_length: or(v.number(), 60),
  max_message_length: or(v.number(), 10_000),
  max_stream_name_length: or(v.number(), 60),
  max_stream_description_length: or(v.number(), 1024),
  max_file_upload_size_mib: or(v.number(), 25),

  allow_message_editing: or(v.boolean(), true),
  message_content_edit_limit_seconds: timeLimit,
  message_content_delete_limit_seconds: timeLimit,
  move_messages_within_stream_limit_seconds: timeLimit,
  move_messages_between_streams_limit_seconds: timeLimit,
  /** TODO(server-10): superseded at 358 by `message_edit_history_visibility_policy`. */
  allow_edit_history: or(v.boolean(), true),
  message_edit_history_visibility_policy: maybe(v.string()),
  enable_read_receipts: or(v.boolean(), false),
  presence_disabled: or(v.boolean(), false),
  waiting_period_threshold: or(v.number(), 0),

  can_create_private_channel_group: group,
  can_create_public_channel_group: group,
  can_delete_any_message_group: group,
  can_delete_own_message_group: group,
  can_mention_many_users_group: group,
  can_move_messages_between_channels_group: group,
  can_move_messages_between_topics_group: group,
  can_resolve_topics_group: group,
  direct_message_initiator_group: group,
  direct_message_permission_group: group,
  // TODO(server-10): these became groups at 291, 310, 316 and 352.
  delete_own_message_policy: policy,
  move_messages_between_streams_policy: policy,
  edit_topic_policy: policy,
  wildcard_mention_policy: policy,

  event_queue_longpoll_timeout_seconds: or(v.number(), 90),
  server_emoji_data_url: maybe(v.string()),
  server_presence_ping_interval_seconds: or(v.number(), 60),
  server_presence_offline_threshold_seconds: or(v.number(), 200),
  server_typing_started_expiry_period_milliseconds: or(v.number(), 45_000),
  server_typing_started_wait_period_milliseconds: or(v.number(), 30_000),
  server_typing_stopped_wait_period_milliseconds: or(v.number(), 12_000),
});
export type Realm = v.InferOutput<typeof Realm>;

/** https://zulip.com/api/get-custom-emoji */
export const CustomEmoji = v.object({
  id: v.string(),
  name: v.string(),
  source_url: v.string(),
  still_url: maybe(v.string()),
  deactivated: or(v.boolean(), false),
});
export type CustomEmoji = v.InferOutput<typeof CustomEmoji>;

export const CustomEmojiList = v.pipe(
  mapById(CustomEmoji),
  v.transform((byId) => [...byId.values()]),
);

/** https://zulip.com/api/get-custom-profile-fields */
export const ProfileField = v.object({
  id: Id,
  name: v.string(),
  type: v.number(),
  order: or(v.number(), 0),
  field_data: or(v.string(), ""),
});
export type ProfileField = v.InferOutput<typeof ProfileField>;

/** https://zulip.com/api/get-user-groups */
export const UserGroup = v.object({
  id: Id,
  name: v.string(),
  description: or(v.string(), ""),
  members: Ids,
  direct_subgroup_ids: or(Ids, []),
  is_system_group: or(v.boolean(), false),
  deactivated: or(v.boolean(), false),
  can_mention_group: group,
});
export type UserGroup = v.InferOutput<typeof UserGroup>;
