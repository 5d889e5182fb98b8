import {
  EMPTY_TOPIC_NAME,
  keysOf,
  MAX_MESSAGE_LENGTH,
  MAX_TOPIC_LENGTH,
  type Permission,
  SystemGroup,
} from "../org/settings.ts";
import { hasEmptyTopic, realmTopicsPolicy } from "../org/topics.ts";
import type { Org } from "../org/types.ts";
import { OFFLINE_THRESHOLD_SECONDS, PING_INTERVAL_SECONDS } from "./presence.ts";

export const VERSIONS = { 277: "9.0", 371: "10.0", 498: "12.0" } as const;
export type FeatureLevel = keyof typeof VERSIONS;

export const EMOJI_DATA_PATH = "/static/generated/emoji/emoji_api.json";
export const ICON_PATH = "/static/images/realm-icon.png";

const { members, administrators, fullmembers, moderators, everyone, nobody } = SystemGroup;
const COMMON = [members, administrators, fullmembers, moderators];

/** Permissions that were integers in Zulip 9. Value N means the group at position N - 1. */
export const INTEGER_POLICIES: { name: string; permission: Permission; groups: number[] }[] = [
  {
    name: "delete_own_message_policy",
    permission: "can_delete_own_message_group",
    groups: [...COMMON, everyone],
  },
  {
    name: "edit_topic_policy",
    permission: "can_move_messages_between_topics_group",
    groups: [...COMMON, everyone, nobody],
  },
  {
    name: "move_messages_between_streams_policy",
    permission: "can_move_messages_between_channels_group",
    groups: [...COMMON, NaN, nobody],
  },
  {
    name: "wildcard_mention_policy",
    permission: "can_mention_many_users_group",
    groups: [everyone, members, fullmembers, NaN, administrators, nobody, moderators],
  },
  { name: "invite_to_stream_policy", permission: "can_add_subscribers_group", groups: COMMON },
  { name: "add_custom_emoji_policy", permission: "can_add_custom_emoji_group", groups: COMMON },
  { name: "user_group_edit_policy", permission: "can_create_groups", groups: COMMON },
];

const NEWER_THAN_ZULIP_9 = new Set([
  ...INTEGER_POLICIES.map(({ permission }) => permission),
  "can_create_web_public_channel_group",
  "can_delete_any_message_group",
  "can_manage_all_groups",
  "can_resolve_topics_group",
  "message_edit_history_visibility_policy",
]);

export function hasSetting(org: Org, name: string): boolean {
  return org.level >= 371 || !NEWER_THAN_ZULIP_9.has(name);
}

export function wireVersion(org: Org) {
  return {
    zulip_version: VERSIONS[org.level as FeatureLevel],
    zulip_feature_level: org.level,
    zulip_merge_base: "",
  };
}

/** The organization's settings, under the names that this version of Zulip has for them. */
export function wireSettings(org: Org): Map<string, unknown> {
  const { settings } = org;
  const names = keysOf(settings).filter((name) => hasSetting(org, name));
  const wire = new Map<string, unknown>(names.map((name) => [name, settings[name]]));
  wire.set("allow_edit_history", settings.message_edit_history_visibility_policy !== "none");
  for (const { name, permission, groups } of INTEGER_POLICIES) {
    if (org.level >= 371 && name !== "wildcard_mention_policy") continue;
    wire.set(name, groups.findIndex((group) => group === settings[permission]) + 1 || 1);
  }
  if (org.level >= 392) wire.set("topics_policy", realmTopicsPolicy(org));
  return wire;
}

export function wireRealm(org: Org) {
  return {
    ...Object.fromEntries(Array.from(wireSettings(org), ([k, value]) => [`realm_${k}`, value])),
    realm_url: org.origin,
    realm_uri: org.origin,
    realm_icon_url: org.origin + ICON_PATH,
    realm_icon_source: "U",
    realm_date_created: org.startedAt,
    realm_default_language: "en",
    realm_default_code_block_language: "",
    realm_default_external_accounts: {
      github: {
        text: "GitHub",
        url_pattern: "https://github.com/%(username)s",
        name: "GitHub username",
        hint: "",
      },
    },
    realm_empty_topic_display_name: hasEmptyTopic(org) ? EMPTY_TOPIC_NAME : undefined,
    realm_inline_url_embed_preview: false,
    realm_is_zephyr_mirror_realm: org.level < 426 ? false : undefined,
    realm_message_retention_days: -1,
    realm_push_notifications_enabled: false,
    event_queue_longpoll_timeout_seconds: 90,
    max_file_upload_size_mib: 100,
    max_message_length: MAX_MESSAGE_LENGTH,
    max_reminder_note_length: org.level >= 415 ? 1000 : undefined,
    max_stream_description_length: 1024,
    max_stream_name_length: 60,
    max_topic_length: MAX_TOPIC_LENGTH,
    server_emoji_data_url: org.origin + EMOJI_DATA_PATH,
    server_generation: org.startedAt,
    server_presence_offline_threshold_seconds: OFFLINE_THRESHOLD_SECONDS,
    server_presence_ping_interval_seconds: PING_INTERVAL_SECONDS,
    server_thumbnail_formats: [true, false].map((animated) => ({
      name: animated ? "840x560-anim.webp" : "840x560.webp",
      max_width: 840,
      max_height: 560,
      format: "webp",
      animated,
    })),
    server_typing_started_expiry_period_milliseconds: 45_000,
    server_typing_started_wait_period_milliseconds: 30_000,
    server_typing_stopped_wait_period_milliseconds: 12_000,
  };
}
