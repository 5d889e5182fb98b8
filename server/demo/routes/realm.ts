import * as v from "valibot";
import { refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { readImage } from "../media/image-size.ts";
import { may, requireAdmin } from "../org/access.ts";
import { addCustomEmoji } from "../org/emoji.ts";
import { emit, everyone, type EventQueue, type ServerEvent } from "../org/event-queue.ts";
import {
  DEFAULT_PERMISSIONS,
  DEFAULT_REALM_OPTIONS,
  DEFAULT_TIME_LIMITS,
  keysOf,
  type RealmSettings,
} from "../org/settings.ts";
import type { Org } from "../org/types.ts";
import { hasSetting, INTEGER_POLICIES, wireSettings } from "../wire/realm.ts";
import { wireCustomEmoji } from "../wire/users.ts";
import { GroupChange } from "./channels.ts";
import { readLike } from "./settings.ts";

export const realmRoutes: Routes = {
  "PATCH /realm"(call) {
    const { org, me } = call;
    requireAdmin(me);
    const before = wireSettings(org);
    Object.assign(org.settings, readChanges(call));
    const changes = [...wireSettings(org)].filter(([name, value]) => value !== before.get(name));
    const batched = changes.filter(([name]) => isBatched(org, name));
    for (const [property, value] of changes.filter((change) => !batched.includes(change))) {
      emit(org, everyone, { type: "realm", op: "update", property, value });
    }
    if (batched.length > 0) {
      const data = Object.fromEntries(batched);
      emit(org, everyone, { type: "realm", op: "update_dict", property: "default", data });
    }
    return Object.fromEntries(
      changes.map(([name, value]) => [name, typeof value === "string" ? "updated" : value]),
    );
  },

  // https://zulip.com/api/get-custom-emoji
  "GET /realm/emoji": ({ org }) => ({ emoji: wireCustomEmoji(org) }),

  // https://zulip.com/api/upload-custom-emoji
  async "POST /realm/emoji/*"({ org, me, rest: name, params }) {
    if (!may(org, me, "can_add_custom_emoji_group")) refuse("Insufficient permission");
    if (!/^[a-z0-9_-]+$/.test(name)) refuse("Invalid characters in emoji name");
    if (activeEmoji(org, name)) refuse("A custom emoji with this name already exists.");
    const emoji = addCustomEmoji(org, name, me, await readImage(params.files));
    announceEmoji(org, { type: "realm_emoji", op: "add", emoji });
    return {};
  },

  // https://zulip.com/api/deactivate-custom-emoji
  "DELETE /realm/emoji/*"({ org, me, rest: name }) {
    const emoji = activeEmoji(org, name) ?? refuse(`Emoji '${name}' does not exist`, {}, 404);
    if (emoji.author_id !== me.id) requireAdmin(me);
    emoji.deactivated = true;
    const data = { deactivated: true };
    announceEmoji(org, { type: "realm_emoji", op: "update_one", emoji_id: emoji.id, data });
    return {};
  },
};

/** Whether a change is told in `update_dict`, as against an `update` of its own. */
function isBatched(org: Org, name: string): boolean {
  if (name === "mandatory_topics" || name === "description") {
    return org.level >= (name === "description" ? 464 : 392);
  }
  return /^can_|_group$|_seconds$|^(allow_message_editing|(topics|edit_topic)_policy)$/.test(name);
}

function readChanges({ org, params }: UserCall): Partial<RealmSettings> {
  const changes = new Map<string, unknown>();
  const read = (name: string, reader: () => unknown) => {
    const value = hasSetting(org, name) ? reader() : undefined;
    if (value !== undefined) changes.set(name, value);
  };
  for (const name of keysOf(DEFAULT_REALM_OPTIONS)) {
    // From feature level 392, `topics_policy` is the only way to set this.
    if (name === "mandatory_topics" && org.level >= 392) continue;
    read(name, () => readLike(params, name, org.settings[name]));
  }
  for (const name of keysOf(DEFAULT_TIME_LIMITS)) {
    const Unlimited = v.pipe(
      v.literal("unlimited"),
      v.transform(() => null),
    );
    read(name, () => params.json(name, v.union([v.pipe(Id, v.minValue(1)), Unlimited])));
  }
  for (const name of keysOf(DEFAULT_PERMISSIONS))
    read(name, () => params.json(name, GroupChange)?.new);

  if (org.level >= 392 && params.text("topics_policy") !== undefined) {
    const policy = params.choice("topics_policy", ["allow_empty_topic", "disable_empty_topic"]);
    changes.set("mandatory_topics", policy === "disable_empty_topic");
  }
  if (org.level < 371) {
    for (const { name, permission, groups } of INTEGER_POLICIES) {
      const value = params.json(name, Id);
      if (value !== undefined)
        changes.set(permission, groups[value - 1] || refuse(`Invalid ${name}`));
    }
    const allowed = params.json("allow_edit_history", v.boolean());
    if (allowed !== undefined) {
      changes.set("message_edit_history_visibility_policy", allowed ? "all" : "none");
    }
  }
  return Object.fromEntries(changes);
}

function activeEmoji(org: Org, name: string) {
  return org.customEmoji.find((emoji) => emoji.name === name && !emoji.deactivated);
}

function announceEmoji(org: Org, change: ServerEvent): void {
  emit(org, everyone, ({ client }: EventQueue) =>
    client.capabilities.has("individual_emoji_changes")
      ? change
      : { type: "realm_emoji", op: "update", realm_emoji: wireCustomEmoji(org) },
  );
}
