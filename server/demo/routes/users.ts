import * as v from "valibot";
import { markRead } from "../actions/flags.ts";
import {
  announceMembers,
  announcePerson,
  announceSubscriptions,
  setActive,
  setName,
  setRole,
} from "../actions/users.ts";
import { accountByEmail, API_KEY_LENGTH } from "../http/auth.ts";
import { refuse } from "../http/errors.ts";
import { Id, Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { requireAdmin } from "../org/access.ts";
import { emit, everyone, type EventQueue } from "../org/event-queue.ts";
import {
  addAccount,
  addSubscribers,
  groupsOfRole,
  isSystemBot,
  now,
  userById,
} from "../org/org.ts";
import { Role, type User } from "../org/types.ts";
import { randomToken } from "../random.ts";
import { maxMessageId } from "../wire/unreads.ts";
import { wireMutedUsers, wireUser } from "../wire/users.ts";

const ProfileData = v.array(v.object({ id: Id, value: v.string() }));

export const userRoutes: Routes = {
  // https://zulip.com/api/get-own-user
  "GET /users/me": ({ org, me }) => ({
    ...wireUser(org, me, me),
    max_message_id: maxMessageId(org, me),
  }),

  // https://zulip.com/api/get-users
  "GET /users"(call) {
    const { org, params } = call;
    const ids = org.level >= 384 ? params.json("user_ids", Ids) : undefined;
    const users = [...org.users.values()].filter(
      (u) => !isSystemBot(u) && (ids?.includes(u.id) ?? true),
    );
    return { members: users.map(userFormat(call)) };
  },

  // https://zulip.com/api/get-user
  "GET /users/:id": (call) => ({ user: userFormat(call)(userById(call.org, call.id)) }),

  // https://zulip.com/api/create-user
  "POST /users"({ org, me, params }) {
    requireAdmin(me);
    const email = params.requiredText("email").toLowerCase();
    if (accountByEmail(org, email)) refuse(`Email '${email}' already in use`);
    const name = params.requiredText("full_name");
    const user = addAccount(org, { email, name, password: params.requiredText("password") });
    emit(org, everyone, ({ account }: EventQueue) => ({
      type: "realm_user",
      op: "add",
      person: wireUser(org, account, user),
    }));
    for (const id of groupsOfRole(user.role)) announceMembers(org, "add", id, [user.id]);
    for (const channel of org.channels.values()) {
      if (channel.isDefault) addSubscribers(org, channel, [user.id]);
    }
    announceSubscriptions(org, user, "peer_add");
    return { user_id: user.id };
  },

  // https://zulip.com/api/update-user
  "PATCH /users/:id"({ org, me, id, params }) {
    requireAdmin(me);
    const user = userById(org, id);
    const role = params.json("role", v.picklist(Object.values(Role)));
    setName(org, user, params.text("full_name"));
    if (role !== undefined && role !== user.role) setRole(org, user, role);
    for (const { id: field, value } of params.json("profile_data", ProfileData) ?? []) {
      const entry = { value, rendered_value: renderMarkdown(org, value).html };
      user.profile[field] = entry;
      announcePerson(org, user, { custom_profile_field: { id: field, ...entry } });
    }
    return {};
  },

  // https://zulip.com/api/deactivate-user
  "DELETE /users/:id"({ org, me, id }) {
    requireAdmin(me);
    const user = userById(org, id);
    if (user.role === Role.owner) refuse("Cannot deactivate the only organization owner");
    setActive(org, user, false);
    return {};
  },

  // https://zulip.com/api/reactivate-user
  "POST /users/:id/reactivate"({ org, me, id }) {
    requireAdmin(me);
    setActive(org, userById(org, id), true);
    return {};
  },

  // A poll that the old key opened stays open.
  "POST /users/me/api_key/regenerate"({ org, me }) {
    me.apiKey = randomToken(org.random, API_KEY_LENGTH);
    return { api_key: me.apiKey };
  },

  // https://zulip.com/api/mute-user
  "POST /users/me/muted_users/:id"({ org, me, id }) {
    const user = userById(org, id);
    if (user === me) refuse("Cannot mute self");
    if (me.mutedUsers.has(id)) refuse("User already muted");
    me.mutedUsers.set(id, now(org));
    markRead(org, me, ({ sender }) => sender === user);
    emit(org, me, { type: "muted_users", muted_users: wireMutedUsers(me.mutedUsers) });
    return {};
  },

  // https://zulip.com/api/unmute-user
  "DELETE /users/me/muted_users/:id"({ org, me, id }) {
    if (!me.mutedUsers.delete(id)) refuse("User is not muted");
    emit(org, me, { type: "muted_users", muted_users: wireMutedUsers(me.mutedUsers) });
    return {};
  },
};

function userFormat({ org, me, params }: UserCall) {
  const withProfile = params.flag("include_custom_profile_fields");
  params.flag("client_gravatar");
  return (user: User) => wireUser(org, me, user, withProfile);
}
