import * as v from "valibot";
import { ChannelFolder, UserTopic, WireChannel } from "./channels.ts";
import { call, type Connection } from "./connection.ts";
import { ServerDraft } from "./drafts.ts";
import { Id, Ids, listOf, mapById, or } from "./lenient.ts";
import { CustomEmojiList, ProfileField, Realm, UserGroup } from "./realm.ts";
import { Reminder, ScheduledMessage } from "./scheduled.ts";
import { UserSettings, UserStatus, WireUser } from "./users.ts";

const unread = { unread_message_ids: Ids };

const UnreadMessages = v.object({
  streams: listOf(v.object({ ...unread, stream_id: Id, topic: v.string() })),
  pms: listOf(v.object({ ...unread, other_user_id: Id })),
  huddles: listOf(v.object({ ...unread, user_ids_string: v.string() })),
  mentions: or(Ids, []),
});

/** Sections that `fetch_event_types` left out come back empty, or with their defaults. */
const Snapshot = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((body) => ({
    ...body,
    realm: Object.fromEntries(
      Object.entries(body).map(([name, value]) => [name.replace(/^realm_/, ""), value]),
    ),
  })),
  v.object({
    queue_id: v.string(),
    last_event_id: v.number(),
    max_message_id: or(v.number(), -1),
    realm: Realm,
    user_settings: v.optional(UserSettings, () => v.getFallbacks(UserSettings)),
    subscriptions: listOf(WireChannel),
    unsubscribed: listOf(WireChannel),
    never_subscribed: listOf(WireChannel),
    channel_folders: listOf(ChannelFolder),
    user_topics: listOf(UserTopic),
    realm_users: listOf(WireUser),
    realm_non_active_users: listOf(WireUser),
    cross_realm_bots: listOf(WireUser),
    user_status: mapById(UserStatus),
    muted_users: listOf(v.object({ id: Id })),
    realm_user_groups: listOf(UserGroup),
    realm_emoji: CustomEmojiList,
    custom_profile_fields: listOf(ProfileField),
    unread_msgs: v.optional(UnreadMessages, { mentions: [] }),
    starred_messages: or(Ids, []),
    recent_private_conversations: listOf(v.object({ max_message_id: Id, user_ids: Ids })),
    drafts: listOf(ServerDraft),
    scheduled_messages: listOf(ScheduledMessage),
    reminders: listOf(Reminder),
  }),
);
export type Snapshot = v.InferOutput<typeof Snapshot>;

export interface RegisterOptions {
  event_types?: string[];
  fetch_event_types?: string[];
  /** Seconds; from 481. */
  idle_queue_timeout?: number;
}

/** https://zulip.com/api/register-queue */
export function registerQueue(connection: Connection, options: RegisterOptions = {}) {
  const params = {
    ...options,
    apply_markdown: true,
    client_gravatar: true,
    slim_presence: true,
    // In a large organization the subscriber lists outweigh everything else.
    include_subscribers: false,
    client_capabilities: {
      notification_settings_null: true,
      bulk_message_deletion: true,
      user_avatar_url_field_optional: true,
      stream_typing_notifications: true,
      user_settings_object: true,
      linkifier_url_template: true,
      user_list_incomplete: true,
      include_deactivated_groups: true,
      archived_channels: true,
      empty_topic_name: true,
    },
  };
  return call(connection, "POST", "register", params, Snapshot);
}
