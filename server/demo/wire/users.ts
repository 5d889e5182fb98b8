import { SECOND } from "../../../sw/model/clock.ts";
import { isAdmin } from "../org/access.ts";
import { isSystemBot } from "../org/org.ts";
import { SystemGroup } from "../org/settings.ts";
import { type Group, type Org, Role, type User } from "../org/types.ts";

/** A user who hides the address is known to the API by one that cannot log in. */
export function apiEmail(org: Org, user: User): string {
  return user.hidesEmail ? `user${user.id}@${new URL(org.origin).hostname}` : user.email;
}

/** Stock servers fall back on Gravatar. The demo draws its own, so that it needs no internet. */
export function avatarUrl(org: Org, user: User, size: "" | "-medium" = ""): string {
  if (user.avatarPath !== null) return `${user.avatarPath}${size}.png`;
  return `${org.origin}/static/images/avatars/${user.id}.png?version=${user.avatarVersion}`;
}

export function avatarFields(org: Org, user: User) {
  return {
    avatar_source: user.avatarPath === null ? "G" : "U",
    avatar_url: avatarUrl(org, user),
    avatar_url_medium: avatarUrl(org, user, "-medium"),
  };
}

export function wireUser(org: Org, viewer: User, user: User, withProfile = true) {
  const showsEmail = !user.hidesEmail || viewer === user || isAdmin(viewer);
  return {
    email: apiEmail(org, user),
    user_id: user.id,
    avatar_version: user.avatarVersion,
    is_admin: isAdmin(user),
    is_owner: user.role === Role.owner,
    is_guest: user.role === Role.guest,
    role: user.role,
    is_bot: user.isBot,
    full_name: user.name,
    timezone: user.timezone,
    is_active: user.isActive,
    date_joined: `${new Date(user.joinedAt * SECOND).toISOString().slice(0, 16)}+00:00`,
    delivery_email: showsEmail ? user.email : null,
    avatar_url: avatarUrl(org, user),
    profile_data: withProfile && !user.isBot ? user.profile : undefined,
    ...(user.isBot && { bot_type: 1, bot_owner_id: null }),
    ...(isSystemBot(user) && { is_system_bot: true }),
  };
}

export function wireGroup(org: Org, group: Group) {
  const isSystem = group.creatorId === null;
  const { nobody, everyone } = SystemGroup;
  const managers = isSystem ? nobody : { direct_members: [group.creatorId], direct_subgroups: [] };
  return {
    id: group.id,
    name: group.name,
    description: group.description,
    members: [...group.members].filter((id) => org.level < 303 || org.users.get(id)?.isActive),
    direct_subgroup_ids: [...group.subgroups],
    is_system_group: isSystem,
    can_mention_group: isSystem ? nobody : everyone,
    ...(org.level >= 371 && {
      creator_id: group.creatorId,
      date_created: group.createdAt,
      can_add_members_group: managers,
      can_join_group: nobody,
      can_leave_group: isSystem ? nobody : everyone,
      can_manage_group: managers,
      can_remove_members_group: nobody,
      deactivated: group.isDeactivated,
    }),
  };
}

export function wireCustomEmoji(org: Org) {
  return Object.fromEntries(org.customEmoji.map((emoji) => [emoji.id, emoji]));
}

export function wireMutedUsers(muted: Map<number, number>) {
  return Array.from(muted, ([id, timestamp]) => ({ id, timestamp }));
}
