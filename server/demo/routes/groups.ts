import { silentMention } from "../actions/move-notices.ts";
import { postNotice } from "../actions/send.ts";
import { announceMembers } from "../actions/users.ts";
import { refuse } from "../http/errors.ts";
import { Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { may } from "../org/access.ts";
import { emit, everyone, type EventQueue } from "../org/event-queue.ts";
import { addGroup } from "../org/org.ts";
import type { Group } from "../org/types.ts";
import { wireGroup } from "../wire/users.ts";
import { recipientFor } from "./messages.ts";

export const groupRoutes: Routes = {
  // https://zulip.com/api/get-user-groups
  "GET /user_groups"({ org, params }) {
    const withDeactivated = params.flag("include_deactivated_groups");
    const groups = [...org.groups.values()].filter(
      (each) => withDeactivated || !each.isDeactivated,
    );
    return { user_groups: groups.map((group) => wireGroup(org, group)) };
  },

  // https://zulip.com/api/create-user-group
  "POST /user_groups/create"({ org, me, params }) {
    if (!may(org, me, "can_create_groups")) refuse("Insufficient permission");
    const name = params.requiredText("name");
    if ([...org.groups.values()].some((group) => group.name === name)) {
      refuse(`User group '${name}' already exists.`);
    }
    const description = params.requiredText("description");
    const members = new Set(
      params.requiredJson("members", Ids).map((id) => recipientFor(org, id).id),
    );
    const group = addGroup(org, { name, description, members, creatorId: me.id });
    emit(org, everyone, { type: "user_group", op: "add", group: wireGroup(org, group) });
    return { group_id: org.level >= 317 ? group.id : undefined };
  },

  // https://zulip.com/api/update-user-group
  "PATCH /user_groups/:id"(call) {
    const { org, params } = call;
    const group = accessToManage(call);
    const data = { name: params.text("name"), description: params.text("description") };
    group.name = data.name ?? group.name;
    group.description = data.description ?? group.description;
    emit(org, everyone, { type: "user_group", op: "update", group_id: group.id, data });
    return {};
  },

  // https://zulip.com/api/update-user-group-members
  "POST /user_groups/:id/members"(call) {
    const { org, me } = call;
    const group = accessToManage(call);
    changeSet(call, group.members, (op, ids) => {
      announceMembers(org, op, group.id, ids);
      const what = op === "add" ? "added you to" : "removed you from";
      const content = `${silentMention(me)} ${what} the group @_*${group.name}*.`;
      for (const user of ids.flatMap((id) => org.users.get(id) ?? [])) {
        if (user !== me) postNotice(org, { channel: null, users: [user] }, content);
      }
    });
    return {};
  },

  // https://zulip.com/api/update-user-group-subgroups
  "POST /user_groups/:id/subgroups"(call) {
    const { org, params } = call;
    const group = accessToManage(call);
    const holdsGroup = (id: number): boolean =>
      id === group.id || [...(org.groups.get(id)?.subgroups ?? [])].some(holdsGroup);
    if (params.json("add", Ids)?.some(holdsGroup)) refuse("A group cannot contain itself.");
    changeSet(call, group.subgroups, (op, direct_subgroup_ids) => {
      const event = { type: "user_group", op: `${op}_subgroups`, group_id: group.id };
      emit(org, everyone, { ...event, direct_subgroup_ids });
    });
    return {};
  },

  // https://zulip.com/api/deactivate-user-group
  "POST /user_groups/:id/deactivate"(call) {
    const { org, id } = call;
    const group = accessToManage(call);
    const objections = [...org.channels.values()]
      .filter(({ canSend }) => canSend === id)
      .map((each) => ({
        type: "channel",
        channel_id: each.id,
        settings: ["can_send_message_group"],
      }));
    if (objections.length > 0) {
      const details = { code: "CANNOT_DEACTIVATE_GROUP_IN_USE", objections };
      refuse("Cannot deactivate user group in use.", details);
    }
    group.isDeactivated = true;
    emit(org, everyone, ({ client }: EventQueue) =>
      client.capabilities.has("include_deactivated_groups")
        ? { type: "user_group", op: "update", group_id: id, data: { deactivated: true } }
        : { type: "user_group", op: "remove", group_id: id },
    );
    return {};
  },
};

function accessToManage({ org, me, id }: UserCall): Group {
  const group = org.groups.get(id) ?? refuse("Invalid user group");
  const isManager = group.creatorId === me.id || may(org, me, "can_manage_all_groups");
  return isManager && group.creatorId !== null ? group : refuse("Insufficient permission");
}

function changeSet(
  { params }: UserCall,
  set: Set<number>,
  announce: (op: "add" | "remove", ids: number[]) => void,
): void {
  const added = params.json("add", Ids) ?? [];
  const removed = params.json("delete", Ids) ?? [];
  for (const id of added) set.add(id);
  for (const id of removed) set.delete(id);
  if (added.length > 0) announce("add", added);
  if (removed.length > 0) announce("remove", removed);
}
