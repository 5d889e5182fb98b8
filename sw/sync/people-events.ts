import type { EventOf } from "../api/events.ts";
import { withChanges } from "../api/lenient.ts";
import { UserGroup } from "../api/realm.ts";
import { WireUser } from "../api/users.ts";
import { withOwnMembership, type User } from "../model/directory.ts";
import { toggleIds, withIds, withoutIds } from "../model/id-lists.ts";
import { setState, updateState } from "../store/state.ts";
import { getUser, putUser } from "../store/users.ts";
import type { EventContext } from "./apply-events.ts";

type PeopleEvent = EventOf<"realm_user" | "user_status" | "muted_users" | "user_group">;
type UserUpdate = Extract<EventOf<"realm_user">, { op: "update" }>["person"];

export async function applyPeopleEvent(context: EventContext, event: PeopleEvent): Promise<void> {
  const { tx, selfId } = context;
  switch (event.type) {
    case "realm_user":
      if (event.op === "update") return updatePerson(context, event.person);
      return putUser(tx, event.person.user_id, event.op === "add" ? event.person : undefined);
    case "user_status": {
      // The event holds only the parts that changed.
      const { type, user_id, ...changes } = event;
      return updateUser(context, user_id, (user) => ({
        ...user,
        status: { ...user.status, ...changes },
      }));
    }
    case "muted_users":
      return setState(
        tx,
        "mutedUserIds",
        withIds(
          [],
          event.muted_users.map(({ id }) => id),
        ),
      );
    case "user_group":
      return updateState(tx, "groups", (groups) =>
        groupsAfter(groups, event).map((group) => withOwnMembership(group, selfId)),
      );
  }
}

async function updateUser({ tx, selfId }: EventContext, id: number, change: (user: User) => User) {
  const user = await getUser(tx, id);
  if (!user) return;
  await putUser(tx, id, change(user));
  if (id === selfId) await setState(tx, "self", change(user));
}

async function updatePerson(context: EventContext, person: UserUpdate): Promise<void> {
  const { user_id, new_email, custom_profile_field: field } = person;
  await updateUser(context, user_id, (user) => {
    const changed = withChanges(WireUser, user, {
      ...person,
      ...(new_email && { email: new_email }),
    });
    if (!field) return changed;
    const { id, ...value } = field;
    return { ...changed, profile_data: { ...user.profile_data, [id]: value } };
  });
  // Deactivation sends no event for the groups that the user leaves by it.
  if (person.is_active !== false) return;
  await updateState(context.tx, "groups", (groups) =>
    groups.map((group) => ({ ...group, members: withoutIds(group.members, [user_id]) })),
  );
}

function groupsAfter(groups: UserGroup[], event: EventOf<"user_group">): UserGroup[] {
  if (event.op === "add") return [...groups.filter(({ id }) => id !== event.group.id), event.group];
  if (event.op === "remove") return groups.filter(({ id }) => id !== event.group_id);
  return groups.map((group) => {
    if (group.id !== event.group_id) return group;
    switch (event.op) {
      case "update":
        return withChanges(UserGroup, group, event.data);
      case "add_members":
      case "remove_members":
        return {
          ...group,
          members: toggleIds(group.members, event.user_ids, event.op === "add_members"),
        };
      case "add_subgroups":
      case "remove_subgroups": {
        const isAdded = event.op === "add_subgroups";
        const ids = toggleIds(group.direct_subgroup_ids, event.direct_subgroup_ids, isAdded);
        return { ...group, direct_subgroup_ids: ids };
      }
    }
  });
}
