import type { GroupSetting } from "./types.ts";

export const SystemGroup = {
  nobody: 9,
  owners: 10,
  administrators: 11,
  moderators: 12,
  fullmembers: 13,
  members: 14,
  everyone: 15,
  internet: 16,
} as const;

export const MAX_TOPIC_LENGTH = 60;
export const MAX_MESSAGE_LENGTH = 10_000;
export const EMPTY_TOPIC_NAME = "general chat";
export const NO_TOPIC = "(no topic)";
export const RESOLVED_PREFIX = "✔ ";

export const DEFAULT_PERMISSIONS = {
  can_access_all_users_group: SystemGroup.everyone,
  can_add_custom_emoji_group: SystemGroup.members,
  can_add_subscribers_group: SystemGroup.members,
  can_create_groups: SystemGroup.members,
  can_create_private_channel_group: SystemGroup.members,
  can_create_public_channel_group: SystemGroup.members,
  can_create_web_public_channel_group: SystemGroup.owners,
  can_delete_any_message_group: SystemGroup.administrators,
  can_delete_own_message_group: SystemGroup.everyone,
  can_manage_all_groups: SystemGroup.owners,
  can_mention_many_users_group: SystemGroup.administrators,
  can_move_messages_between_channels_group: SystemGroup.members,
  can_move_messages_between_topics_group: SystemGroup.everyone,
  can_resolve_topics_group: SystemGroup.everyone,
  direct_message_initiator_group: SystemGroup.everyone,
  direct_message_permission_group: SystemGroup.everyone,
};
export type Permission = keyof typeof DEFAULT_PERMISSIONS;

export const DEFAULT_TIME_LIMITS = {
  message_content_delete_limit_seconds: 600,
  message_content_edit_limit_seconds: 600,
  move_messages_between_streams_limit_seconds: 604_800,
  move_messages_within_stream_limit_seconds: 604_800,
};
export type TimeLimit = keyof typeof DEFAULT_TIME_LIMITS;

export const DEFAULT_REALM_OPTIONS = {
  name: "Lantern Works",
  description: "We make solar lanterns, and the app that goes with them.",
  allow_message_editing: true,
  enable_guest_user_indicator: true,
  enable_read_receipts: true,
  inline_image_preview: true,
  mandatory_topics: false,
  message_edit_history_visibility_policy: "all",
  presence_disabled: false,
  waiting_period_threshold: 0,
};

export type RealmSettings = typeof DEFAULT_REALM_OPTIONS &
  Record<Permission, GroupSetting> &
  Record<TimeLimit, number | null>;

export const DEFAULT_USER_SETTINGS = {
  automatically_follow_topics_policy: 3,
  automatically_follow_topics_where_mentioned: true,
  automatically_unmute_topics_in_muted_streams_policy: 2,
  color_scheme: 1,
  default_language: "en",
  demote_inactive_streams: 1,
  desktop_icon_count_display: 1,
  display_emoji_reaction_users: true,
  email_address_visibility: 1,
  emojiset: "google",
  enable_desktop_notifications: true,
  enable_drafts_synchronization: true,
  enable_followed_topic_audible_notifications: true,
  enable_followed_topic_desktop_notifications: true,
  enable_followed_topic_email_notifications: true,
  enable_followed_topic_push_notifications: true,
  enable_followed_topic_wildcard_mentions_notify: true,
  enable_offline_email_notifications: true,
  enable_offline_push_notifications: true,
  enable_online_push_notifications: true,
  enable_sounds: true,
  enable_stream_audible_notifications: false,
  enable_stream_desktop_notifications: false,
  enable_stream_email_notifications: false,
  enable_stream_push_notifications: false,
  enter_sends: false,
  fluid_layout_width: false,
  high_contrast_mode: false,
  notification_sound: "zulip",
  pm_content_in_desktop_notifications: true,
  presence_enabled: true,
  receives_typing_notifications: true,
  send_private_typing_notifications: true,
  send_read_receipts: true,
  send_stream_typing_notifications: true,
  starred_message_counts: true,
  timezone: "",
  translate_emoticons: false,
  twenty_four_hour_time: false,
  user_list_style: 3,
  web_animate_image_previews: "on_hover",
  web_channel_default_view: 1,
  web_escape_navigates_to_home_view: true,
  web_font_size_px: 16,
  web_home_view: "inbox",
  web_line_height_percent: 140,
  web_mark_read_on_scroll_policy: 1,
  web_navigate_to_sent_message: true,
  web_stream_unreads_count_display_policy: 2,
  wildcard_mentions_notify: true,
};
export type UserSettings = typeof DEFAULT_USER_SETTINGS;

/** The names of a table's fields, with their type kept. */
export function keysOf<T extends object>(table: T): (keyof T & string)[] {
  return Object.keys(table) as (keyof T & string)[];
}
