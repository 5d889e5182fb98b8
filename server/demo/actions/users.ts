import { emit, everyone } from "../org/event-queue.ts";
import { groupsOfRole } from "../org/org.ts";
import type { Org, StoredFile, User } from "../org/types.ts";
import { avatarFields } from "../wire/users.ts";

export function announcePerson(org: Org, user: User, fields: object, audience = everyone): void {
  emit(org, audience, {
    type: "realm_user",
    op: "update",
    person: { user_id: user.id, ...fields },
  });
}

export function announceAvatar(org: Org, user: User): void {
  announcePerson(org, user, { ...avatarFields(org, user), avatar_version: user.avatarVersion });
}

export function announceMembers(
  org: Org,
  op: "add" | "remove",
  group_id: number,
  user_ids: number[],
) {
  emit(org, everyone, { type: "user_group", op: `${op}_members`, group_id, user_ids });
}

export function setName(org: Org, user: User, name: string | undefined): void {
  if (!name?.trim() || name.trim() === user.name) return;
  user.name = name.trim();
  announcePerson(org, user, { full_name: user.name });
}

export function setRole(org: Org, user: User, role: number): void {
  const before = groupsOfRole(user.role);
  user.role = role;
  announcePerson(org, user, { role });
  const change = (op: "add" | "remove", ids: number[]) => {
    for (const id of ids) {
      org.groups.get(id)?.members[op === "add" ? "add" : "delete"](user.id);
      announceMembers(org, op, id, [user.id]);
    }
  };
  change("remove", before.slice(0, 1));
  change("add", groupsOfRole(role));
  // The server brings the group of full members up to date last.
  change("remove", before.slice(1));
}

/** Tells everyone that a user came to, or went from, all of the user's public channels. */
export function announceSubscriptions(org: Org, user: User, op: "peer_add" | "peer_remove"): void {
  const stream_ids = [...org.channels.values()]
    .filter(({ subscribers, isPrivate }) => subscribers.has(user.id) && !isPrivate)
    .map(({ id }) => id);
  if (stream_ids.length === 0) return;
  emit(org, everyone, { type: "subscription", op, stream_ids, user_ids: [user.id] });
}

/** Deactivation leaves the user's open poll alone, and sends no removals from groups. */
export function setActive(org: Org, user: User, isActive: boolean): void {
  user.isActive = isActive;
  announcePerson(org, user, { is_active: isActive });
  if (!isActive) {
    if (org.level >= 377) announceSubscriptions(org, user, "peer_remove");
    return;
  }
  announceSubscriptions(org, user, "peer_add");
  for (const { id, members } of org.groups.values()) {
    if (members.has(user.id)) announceMembers(org, "add", id, [user.id]);
  }
}

export function storeAvatar(org: Org, user: User, file: StoredFile | null): void {
  const path = `/user_avatars/2/${user.id}-${++user.avatarVersion}`;
  user.avatarPath = file && path;
  if (file) for (const size of ["", "-medium"]) org.publicFiles.set(`${path}${size}.png`, file);
}
