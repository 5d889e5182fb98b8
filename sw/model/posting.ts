// Where the user may write. The compose box needs these rules at once, and the others can wait.
import type { GroupSetting } from "../api/realm.ts";
import {
  groupsOfUser,
  isInGroup,
  mayReadChannel,
  ROLE,
  type Channel,
  type User,
} from "./directory.ts";
import { channelIdOf, type Narrow } from "./narrow.ts";
import { channelOf, holds, isInAny, type Policy, type Viewer } from "./viewer.ts";

const { admin, moderator, member, guest } = ROLE;

// TODO(server-10): a group has replaced it.
const POST_POLICY: Policy = { 1: guest, 2: admin, 3: "full", 4: moderator };

const SYSTEM_GROUPS = new Map<string, number>([
  ["role:owners", ROLE.owner],
  ["role:administrators", admin],
  ["role:moderators", moderator],
  // Someone else's waiting period is left to the server.
  ["role:fullmembers", member],
  ["role:members", member],
  ["role:everyone", guest],
]);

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
function canCreateTopic(viewer: Viewer, channel: Channel): boolean {
  const group = channel.can_create_topic_group;
  return group === undefined || isInAny(viewer, group);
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
