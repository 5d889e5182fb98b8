// What the user may do, besides posting (posting.ts).
// These rules decide what Bulb offers; the server has the last word.
// Times are milliseconds since the epoch. https://zulip.com/api/roles-and-permissions
import type { GroupSetting, Realm } from "../api/realm.ts";
import { SECOND } from "./clock.ts";
import { ROLE, type Channel } from "./directory.ts";
import type { Message } from "./message.ts";
import type { Narrow, TopicNarrow } from "./narrow.ts";
import { topicPolicy } from "./topic-policy.ts";
import { channelOf, holds, isInAny, type Policy, type Viewer } from "./viewer.ts";

type Sent = Pick<Message, "conversation" | "senderId" | "timestamp" | "submessages">;

const { admin, moderator, member, guest } = ROLE;

// TODO(server-10): groups have replaced both kinds.
const COMMON_POLICY: Policy = { 1: member, 2: admin, 3: "full", 4: moderator, 5: guest };
const WILDCARD_POLICY: Policy = { 1: guest, 2: member, 3: "full", 5: admin, 7: moderator };

/** A wildcard mention needs permission only when it reaches more people than this. */
export const MANY_USERS = 15;

/** From 396 a channel can let more people move its messages, and its administrators always may. */
function holdsInChannel(viewer: Viewer, channel: Channel, group: GroupSetting | undefined) {
  if (group === undefined) return false;
  return viewer.self.role <= admin || isInAny(viewer, group, channel.can_administer_channel_group);
}

function isWithin(limit: number | undefined, timestamp: number | undefined, now: number): boolean {
  return !limit || timestamp === undefined || now / SECOND - timestamp <= limit;
}

/** Nothing in an archived channel can change, reactions and votes included. */
export function isFrozen(viewer: Viewer, narrow: Narrow): boolean {
  return channelOf(viewer, narrow)?.is_archived ?? false;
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
