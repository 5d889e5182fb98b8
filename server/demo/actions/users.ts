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
  for (const id of before) {
    org.groups.get(id)?.members.delete(user.id);
    announceMembers(org, "remove", id, [user.id]);
  }
  for (const id of groupsOfRole(role)) {
    org.groups.get(id)?.members.add(user.id);
    announceMembers(org, "add", id, [user.id]);
  }
}

/** Deactivation leaves the user's open poll alone, and sends no removals from groups. */
export function setActive(org: Org, user: User, isActive: boolean): void {
  user.isActive = isActive;
  announcePerson(org, user, { is_active: isActive });
  const stream_ids = [...org.channels.values()]
    .filter(({ subscribers, isPrivate }) => subscribers.has(user.id) && !isPrivate)
    .map(({ id }) => id);
  if (stream_ids.length > 0 && (isActive || org.level >= 377)) {
    const op = isActive ? "peer_add" : "peer_remove";
    emit(org, everyone, { type: "subscription", op, stream_ids, user_ids: [user.id] });
  }
  if (!isActive) return;
  for (const { id, members } of org.groups.values()) {
    if (members.has(user.id)) announceMembers(org, "add", id, [user.id]);
  }
}

export function storeAvatar(org: Org, user: User, file: StoredFile | null): void {
  const path = `/user_avatars/2/${user.id}-${++user.avatarVersion}`;
  user.avatarPath = file && path;
  if (file) for (const size of ["", "-medium"]) org.publicFiles.set(`${path}${size}.png`, file);
}
