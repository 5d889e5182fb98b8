import { mutedTopics } from "../actions/user-topics.ts";
import { canReadMessage, isAdmin, may } from "../org/access.ts";
import type { ClientOptions } from "../org/event-queue.ts";
import { Flag, flagsOf } from "../org/messages.ts";
import { isSystemBot } from "../org/org.ts";
import { STOP_WORDS } from "../org/search.ts";
import { shownTopic } from "../org/topics.ts";
import { type Account, type Org, Role, type User } from "../org/types.ts";
import { subscriberIds, visibleChannels, wireChannel, wireSubscription } from "./channels.ts";
import { wirePresences } from "./presence.ts";
import { wireRealm } from "./realm.ts";
import { wireScheduledList } from "./scheduled.ts";
import { maxMessageId, wireRecentDirectMessages, wireUnreads } from "./unreads.ts";
import {
  apiEmail,
  avatarFields,
  wireCustomEmoji,
  wireGroup,
  wireMutedUsers,
  wireUser,
} from "./users.ts";

export interface SnapshotOptions extends ClientOptions {
  fetchTypes: readonly string[] | undefined;
  slimPresence: boolean;
  includeSubscribers: boolean;
}

const PROFILE_FIELD_TYPES = {
  SHORT_TEXT: { id: 1, name: "Text (short)" },
  LONG_TEXT: { id: 2, name: "Text (long)" },
  SELECT: { id: 3, name: "List of options" },
  DATE: { id: 4, name: "Date" },
  URL: { id: 5, name: "Link" },
  USER: { id: 6, name: "Users" },
  EXTERNAL_ACCOUNT: { id: 7, name: "External account" },
  PRONOUNS: { id: 8, name: "Pronouns" },
};

/** The initial state that https://zulip.com/api/register-queue returns. */
export function wireSnapshot(org: Org, me: Account, options: SnapshotOptions): object {
  const { fetchTypes, capabilities, allowEmptyTopic } = options;
  const wants = (type: string) => fetchTypes?.includes(type) ?? true;
  const sections: Record<string, () => object | false> = {
    alert_words: () => ({ alert_words: me.alertWords }),
    channel_folders: () => org.level >= 389 && { channel_folders: wireFolders(org) },
    custom_profile_fields: () => ({
      custom_profile_fields: wireProfileFields(org),
      custom_profile_field_types: PROFILE_FIELD_TYPES,
    }),
    drafts: () => ({ drafts: [...me.drafts.values()] }),
    message: () => ({ max_message_id: maxMessageId(org, me) }),
    muted_topics: () =>
      !fetchTypes?.includes("user_topic") && { muted_topics: mutedTopics(org, me) },
    muted_users: () => ({ muted_users: wireMutedUsers(me.mutedUsers) }),
    presence: () => wirePresences(org, options.slimPresence),
    realm: () => wireRealm(org),
    realm_emoji: () => ({ realm_emoji: wireCustomEmoji(org) }),
    realm_linkifiers: () => ({ realm_linkifiers: [] }),
    realm_user: () => wirePeople(org, me),
    realm_user_groups: () => ({
      realm_user_groups: [...org.groups.values()]
        .filter((group) => !group.isDeactivated || capabilities.has("include_deactivated_groups"))
        .map((group) => wireGroup(org, group)),
    }),
    recent_private_conversations: () => ({
      recent_private_conversations: wireRecentDirectMessages(org, me),
    }),
    reminders: () => org.level >= 399 && { reminders: wireScheduledList(org, me, "reminders") },
    scheduled_messages: () => ({ scheduled_messages: wireScheduledList(org, me, "messages") }),
    starred_messages: () => ({
      starred_messages: org.messages
        .filter((message) => flagsOf(me, message) & Flag.starred && canReadMessage(me, message))
        .map(({ id }) => id),
    }),
    stop_words: () => ({ stop_words: STOP_WORDS }),
    stream: () => {
      const withArchived = org.level >= 378 && capabilities.has("archived_channels");
      return { streams: visibleChannels(org, me, withArchived).map((c) => wireChannel(org, c)) };
    },
    subscription: () => wireSubscriptions(org, me, options),
    update_message_flags: () =>
      wants("message") && { unread_msgs: wireUnreads(org, me, allowEmptyTopic) },
    user_settings: () => ({ user_settings: me.settings }),
    user_status: () => ({
      user_status: Object.fromEntries(
        [...org.users.values()]
          .filter(({ status }) => Object.keys(status).length > 0)
          .map(({ id, status }) => [id, status]),
      ),
    }),
    user_topic: () => ({
      user_topics: Array.from(me.topics.values(), (topic) => ({
        ...topic,
        topic_name: shownTopic(topic.topic_name, allowEmptyTopic),
      })),
    }),
  };
  const snapshot = {};
  for (const [type, section] of Object.entries(sections)) {
    if (wants(type)) Object.assign(snapshot, section());
  }
  return snapshot;
}

function wirePeople(org: Org, me: Account) {
  const users = [...org.users.values()];
  const people = users.filter((user) => !isSystemBot(user));
  // The list that a user is in says whether the user is active.
  const listed = (user: User) => ({ ...wireUser(org, me, user), is_active: undefined });
  return {
    realm_users: people.filter(({ isActive }) => isActive).map(listed),
    realm_non_active_users: people.filter(({ isActive }) => !isActive).map(listed),
    cross_realm_bots: users.filter(isSystemBot).map((bot) => wireUser(org, me, bot)),
    ...avatarFields(org, me),
    user_id: me.id,
    email: apiEmail(org, me),
    delivery_email: me.email,
    full_name: me.name,
    is_owner: me.role === Role.owner,
    is_admin: isAdmin(me),
    is_moderator: me.role === Role.moderator || (org.level >= 380 && isAdmin(me)),
    is_guest: me.role === Role.guest,
    can_create_private_streams: may(org, me, "can_create_private_channel_group"),
    can_create_public_streams: may(org, me, "can_create_public_channel_group"),
  };
}

function wireSubscriptions(org: Org, me: Account, options: SnapshotOptions) {
  const { capabilities, includeSubscribers } = options;
  const channels = visibleChannels(org, me, capabilities.has("archived_channels"));
  const known = channels
    .filter(({ id }) => me.subscriptions.has(id))
    .map((channel) => ({
      isSubscribed: channel.subscribers.has(me.id),
      wire: wireSubscription(org, me, channel, includeSubscribers),
    }));
  return {
    subscriptions: known.filter(({ isSubscribed }) => isSubscribed).map(({ wire }) => wire),
    unsubscribed: known.filter(({ isSubscribed }) => !isSubscribed).map(({ wire }) => wire),
    never_subscribed: channels
      .filter(({ id }) => !me.subscriptions.has(id))
      .map((channel) => ({
        ...wireChannel(org, channel),
        subscribers: includeSubscribers ? subscriberIds(org, channel) : undefined,
      })),
  };
}

export function wireProfileFields(org: Org) {
  return org.profileFields.map((field) => ({
    hint: "",
    field_data: "",
    order: field.id,
    required: false,
    editable_by_user: true,
    ...field,
  }));
}

export function wireFolders(org: Org) {
  return org.folders.map((folder, order) => ({
    ...folder,
    order,
    description: "",
    rendered_description: "",
    creator_id: null,
    date_created: org.startedAt,
    is_archived: false,
  }));
}
