// The people and channels of an organization, as Bulb keeps them.
import type { WireChannel } from "../api/channels.ts";
import type { GroupSetting, UserGroup } from "../api/realm.ts";
import type { UserStatus, WireUser } from "../api/users.ts";

export interface Channel extends WireChannel {
  isSubscribed: boolean;
}

export interface User extends WireUser {
  status?: UserStatus;
}

/** https://zulip.com/api/roles-and-permissions */
export const ROLE = { owner: 100, admin: 200, moderator: 300, member: 400, guest: 600 } as const;

/** Every group that the user is in, directly or through subgroups. */
export function groupsOfUser(groups: readonly UserGroup[], userId: number): Set<number> {
  const ids = new Set(groups.filter(({ members }) => members.includes(userId)).map(({ id }) => id));
  // A Set's iterator also visits what is added on the way.
  for (const id of ids) {
    for (const group of groups) if (group.direct_subgroup_ids.includes(id)) ids.add(group.id);
  }
  return ids;
}

export function isInGroup(
  setting: GroupSetting | undefined,
  userId: number,
  groupIds: ReadonlySet<number>,
): boolean {
  if (setting === undefined) return false;
  if (typeof setting === "number") return groupIds.has(setting);
  return (
    setting.direct_members.includes(userId) ||
    setting.direct_subgroups.some((id) => groupIds.has(id))
  );
}

/** Whether the user is sure to have access to a channel's messages. */
export function mayReadChannel(channel: Channel, role: number): boolean {
  if (channel.isSubscribed || channel.is_web_public) return true;
  return !channel.invite_only && role !== ROLE.guest;
}

/** A system group can hold everyone, and only the user's own place in it matters. */
export function withOwnMembership(group: UserGroup, selfId: number): UserGroup {
  if (!group.is_system_group) return group;
  return { ...group, members: group.members.filter((id) => id === selfId) };
}
