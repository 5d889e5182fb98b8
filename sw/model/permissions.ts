// What the user may do. These rules decide what Bulb offers; the server has the last word.
// Times are milliseconds since the epoch. https://zulip.com/api/roles-and-permissions
import type { GroupSetting, Realm, UserGroup } from "../api/realm.ts";
import { DAY, SECOND } from "./clock.ts";
import {
  groupsOfUser,
  isInGroup,
  mayReadChannel,
  ROLE,
  type Channel,
  type User,
} from "./directory.ts";
import type { Message } from "./message.ts";
import { channelIdOf, type Narrow, type TopicNarrow } from "./narrow.ts";
import { topicPolicy } from "./topic-policy.ts";

/** The user, and the organization as they see it. */
export interface Viewer {
  realm: Realm;
  self: User;
  groupIds: ReadonlySet<number>;
  channels: ReadonlyMap<number, Channel>;
  people: { get(userId: number): User | undefined };
  stored: { groups: { value: readonly UserGroup[] | undefined } };
}

type Sent = Pick<Message, "conversation" | "senderId" | "timestamp" | "submessages">;

/** The lowest role that each value of an integer policy admits. Any other value admits nobody. */
type Policy = Partial<Record<number, number | "full">>;
const { admin, moderator, member, guest } = ROLE;

// TODO(server-10): groups have replaced all three kinds.
const COMMON_POLICY: Policy = { 1: member, 2: admin, 3: "full", 4: moderator, 5: guest };
const POST_POLICY: Policy = { 1: guest, 2: admin, 3: "full", 4: moderator };
const WILDCARD_POLICY: Policy = { 1: guest, 2: member, 3: "full", 5: admin, 7: moderator };

const SYSTEM_GROUPS = new Map<string, number>([
  ["role:owners", ROLE.owner],
  ["role:administrators", admin],
  ["role:moderators", moderator],
  // Someone else's waiting period is left to the server.
  ["role:fullmembers", member],
  ["role:members", member],
  ["role:everyone", guest],
]);

/** A wildcard mention needs permission only when it reaches more people than this. */
export const MANY_USERS = 15;

function isInAny({ self, groupIds }: Viewer, ...settings: (GroupSetting | undefined)[]): boolean {
  return settings.some((setting) => isInGroup(setting, self.user_id, groupIds));
}

function meets({ self, realm }: Viewer, lowest: Policy[number], now: number): boolean {
  if (lowest !== "full") return self.role <= (lowest ?? 0);
  const isNew = now - Date.parse(self.date_joined ?? "") < realm.waiting_period_threshold * DAY;
  return self.role <= (isNew && realm.waiting_period_threshold > 0 ? moderator : member);
}

/** Goes by the group on servers that have one, since its old policy is then only a rough copy. */
function holds(
  viewer: Viewer,
  group: GroupSetting | undefined,
  lowest: Policy[number],
  now: number,
): boolean {
  return group === undefined ? meets(viewer, lowest, now) : isInAny(viewer, group);
}

/** From 396 a channel can let more people move its messages, and its administrators always may. */
function holdsInChannel(viewer: Viewer, channel: Channel, group: GroupSetting | undefined) {
  if (group === undefined) return false;
  return viewer.self.role <= admin || isInAny(viewer, group, channel.can_administer_channel_group);
}

function isWithin(limit: number | undefined, timestamp: number | undefined, now: number): boolean {
  return !limit || timestamp === undefined || now / SECOND - timestamp <= limit;
}

function channelOf(viewer: Viewer, narrow: Narrow): Channel | undefined {
  return viewer.channels.get(channelIdOf(narrow) ?? 0);
}

/** Nothing in an archived channel can change, reactions and votes included. */
export function isFrozen(viewer: Viewer, narrow: Narrow): boolean {
  return channelOf(viewer, narrow)?.is_archived ?? false;
}

/**
 * Why the user may not write here, or `undefined` if they may.
 * `isNew` says that the topic or the direct conversation is known to have no message yet.
 */
export function whyCannotPost(
  viewer: Viewer,
  narrow: Narrow,
  { isNew = false, now = Date.now() } = {},
): string | undefined {
  if (narrow.kind === "direct") return whyCannotWriteTo(viewer, narrow.userIds, isNew);
  if (channelIdOf(narrow) === undefined) return undefined;
  const channel = channelOf(viewer, narrow);
  if (!channel) return "This channel does not exist, or you have no access to it.";
  if (channel.is_archived) return "This channel has been archived.";
  if (!mayReadChannel(channel, viewer.self.role) && !canSubscribe(viewer, channel)) {
    return "Only subscribers can post in this channel.";
  }
  const group = channel.can_send_message_group;
  const lowest = POST_POLICY[channel.stream_post_policy ?? 1];
  if (!holds(viewer, group, lowest, now)) {
    if (group !== undefined) return "You do not have permission to post in this channel.";
    if (viewer.self.role === guest) return "Guests cannot post in this channel.";
    if (lowest === "full") return "New members must wait before they can post in this channel.";
    return `Only administrators${lowest === admin ? "" : " and moderators"} can post in this channel.`;
  }
  if (!isNew || canCreateTopic(viewer, channel)) return undefined;
  return "You do not have permission to start new topics in this channel.";
}

function whyCannotWriteTo(viewer: Viewer, userIds: number[], isNew: boolean): string | undefined {
  const { realm, self, people } = viewer;
  const others = userIds.flatMap((id) => (id === self.user_id ? [] : (people.get(id) ?? [])));
  const gone = others.find((user) => !user.is_active);
  if (gone) return `You cannot write to ${gone.full_name}, whose account has been deactivated.`;
  const humans = others.filter((user) => !user.is_bot);
  if (humans.length === 0) return undefined;
  const permitted = realm.direct_message_permission_group;
  if (permitted !== undefined && !isInAny(viewer, permitted)) {
    if (!humans.some((user) => isOtherIn(viewer, permitted, user))) {
      return "This organization does not allow direct messages between these people.";
    }
  }
  const initiators = realm.direct_message_initiator_group;
  if (!isNew || initiators === undefined || isInAny(viewer, initiators)) return undefined;
  return "You do not have permission to start direct message conversations.";
}

/** System groups are stored without their members, so another person's follow from their role. */
function isOtherIn(viewer: Viewer, setting: GroupSetting, user: User): boolean {
  const groups = (viewer.stored.groups.value ?? []).map((group) =>
    group.is_system_group && user.role <= (SYSTEM_GROUPS.get(group.name) ?? 0)
      ? { ...group, members: [user.user_id] }
      : group,
  );
  return isInGroup(setting, user.user_id, groupsOfUser(groups, user.user_id));
}

/** From 441. */
export function canCreateTopic(viewer: Viewer, channel: Channel): boolean {
  const group = channel.can_create_topic_group;
  return group === undefined || isInAny(viewer, group);
}

export function canEdit(viewer: Viewer, message: Sent, now = Date.now()): boolean {
  const { realm, self } = viewer;
  return (
    realm.allow_message_editing &&
    message.senderId === self.user_id &&
    message.submessages.length === 0 &&
    !isFrozen(viewer, message.conversation) &&
    isWithin(realm.message_content_edit_limit_seconds, message.timestamp, now)
  );
}

export function canDelete(viewer: Viewer, message: Sent, now = Date.now()): boolean {
  const { realm, self } = viewer;
  const channel = channelOf(viewer, message.conversation);
  if (channel?.is_archived) return false;
  // TODO(server-10): below 281, deleting any message is for administrators.
  if (holds(viewer, realm.can_delete_any_message_group, admin, now)) return true;
  if (isInAny(viewer, channel?.can_delete_any_message_group)) return true;
  const lowest = COMMON_POLICY[realm.delete_own_message_policy ?? 0];
  return (
    message.senderId === self.user_id &&
    (holds(viewer, realm.can_delete_own_message_group, lowest, now) ||
      isInAny(viewer, channel?.can_delete_own_message_group)) &&
    isWithin(realm.message_content_delete_limit_seconds, message.timestamp, now)
  );
}

/** A move of a whole topic, or of a message that was sent at `timestamp`. */
type Move = [viewer: Viewer, from: TopicNarrow, timestamp?: number, now?: number];

/** Moderators and above may move messages of any age. */
function isMovable({ self }: Viewer, ...age: Parameters<typeof isWithin>): boolean {
  return self.role <= moderator || isWithin(...age);
}

export function canMoveToTopic(...[viewer, from, timestamp, now = Date.now()]: Move): boolean {
  const { realm } = viewer;
  const channel = channelOf(viewer, from);
  if (!channel || channel.is_archived) return false;
  if (topicPolicy(realm, channel) === "none") return false;
  const lowest = COMMON_POLICY[realm.edit_topic_policy ?? 0];
  return (
    (holds(viewer, realm.can_move_messages_between_topics_group, lowest, now) ||
      holdsInChannel(viewer, channel, channel.can_move_messages_within_channel_group)) &&
    isMovable(viewer, realm.move_messages_within_stream_limit_seconds, timestamp, now)
  );
}

export function canMoveToChannel(...[viewer, from, timestamp, now = Date.now()]: Move): boolean {
  const { realm } = viewer;
  const channel = channelOf(viewer, from);
  if (!channel || channel.is_archived) return false;
  const lowest = COMMON_POLICY[realm.move_messages_between_streams_policy ?? 0];
  return (
    (holds(viewer, realm.can_move_messages_between_channels_group, lowest, now) ||
      holdsInChannel(viewer, channel, channel.can_move_messages_out_of_channel_group)) &&
    isMovable(viewer, realm.move_messages_between_streams_limit_seconds, timestamp, now)
  );
}

export function canMove(...move: Move): boolean {
  return canMoveToTopic(...move) || canMoveToChannel(...move);
}

/** Resolving has no time limit, and the empty topic cannot be resolved. */
export function canResolve(viewer: Viewer, topic: TopicNarrow, now = Date.now()): boolean {
  const { realm } = viewer;
  const channel = channelOf(viewer, topic);
  if (!channel || channel.is_archived || topic.topic === "") return false;
  if (topicPolicy(realm, channel) === "none") return false;
  // TODO(server-10): below 367, resolving is one more way to rename.
  if (realm.can_resolve_topics_group === undefined) {
    return canMoveToTopic(viewer, topic, undefined, now);
  }
  return isInAny(viewer, realm.can_resolve_topics_group, channel.can_resolve_topics_group);
}

/** Without a `kind`, whether the user may create a channel of either. */
export function canCreateChannel(viewer: Viewer, kind?: "public" | "private"): boolean {
  const { realm } = viewer;
  return (
    (kind !== "private" && isInAny(viewer, realm.can_create_public_channel_group)) ||
    (kind !== "public" && isInAny(viewer, realm.can_create_private_channel_group))
  );
}

/** Whether the user could subscribe by themselves, and so come back after leaving. */
export function canSubscribe(viewer: Viewer, channel: Channel): boolean {
  if (channel.is_archived) return false;
  if (viewer.self.role === guest) return channel.is_web_public;
  return (
    !channel.invite_only ||
    isInAny(viewer, channel.can_subscribe_group, channel.can_add_subscribers_group)
  );
}

/** Whether the user may notify more than `MANY_USERS` with a wildcard. */
export function canMentionMany(viewer: Viewer, now = Date.now()): boolean {
  const { can_mention_many_users_group, wildcard_mention_policy = 1 } = viewer.realm;
  return holds(viewer, can_mention_many_users_group, WILDCARD_POLICY[wildcard_mention_policy], now);
}

/** Which earlier versions of a message the organization shows: "all", "moves" or "none". */
export function historyVisibility(realm: Realm): string {
  // TODO(server-10): below 358 it is all or nothing.
  return (
    realm.message_edit_history_visibility_policy ?? (realm.allow_edit_history ? "all" : "none")
  );
}
