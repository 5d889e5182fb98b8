import * as v from "valibot";
import { ChannelFolder, UserTopic, WireChannel } from "./channels.ts";
import { call, command, type Connection } from "./connection.ts";
import { ServerDraft } from "./drafts.ts";
import { Id, Ids, listOf, mapById, maybe, or } from "./lenient.ts";
import { Reaction, WireMessage } from "./messages.ts";
import { CustomEmojiList, ProfileField, UserGroup } from "./realm.ts";
import { Reminder, ScheduledMessage } from "./scheduled.ts";
import { ProfileValue, UserStatus, WireUser } from "./users.ts";

function event<const Type extends string, Entries extends v.ObjectEntries>(
  type: Type,
  entries: Entries,
) {
  return v.object({ type: v.literal(type), ...entries });
}

function op<const Ops extends string[]>(...ops: Ops) {
  return v.picklist(ops);
}

const Flags = or(v.array(v.string()), []);
const Changes = v.record(v.string(), v.unknown());
const property = { property: v.string(), value: v.unknown() };
const ChannelIds = v.array(v.object({ stream_id: Id }));
const UserId = v.object({ user_id: Id });

const UnreadDetails = v.object({
  mentioned: or(v.boolean(), false),
  user_ids: maybe(Ids),
  stream_id: maybe(Id),
  topic: or(v.string(), ""),
});

/** The events that Bulb acts on. https://zulip.com/api/get-events */
const KNOWN_EVENTS = [
  event("message", { message: WireMessage, flags: Flags, local_message_id: maybe(v.string()) }),
  event("update_message", {
    /** The one whose content and `flags` changed. */
    message_id: Id,
    /** Those that moved; unsorted below 393. */
    message_ids: Ids,
    flags: Flags,
    edit_timestamp: v.number(),
    rendering_only: or(v.boolean(), false),
    content: maybe(v.string()),
    rendered_content: maybe(v.string()),
    is_me_message: maybe(v.boolean()),
    /** The channel before the move. */
    stream_id: maybe(Id),
    new_stream_id: maybe(Id),
    orig_subject: maybe(v.string()),
    /** Absent when only the channel changed. */
    subject: maybe(v.string()),
    propagate_mode: maybe(v.string()),
  }),
  event("delete_message", { message_ids: Ids }),
  event("update_message_flags", {
    op: op("add", "remove"),
    flag: v.string(),
    messages: Ids,
    all: or(v.boolean(), false),
    message_details: mapById(UnreadDetails),
  }),
  event("reaction", { op: op("add", "remove"), message_id: Id, ...Reaction.entries }),
  event("submessage", { message_id: Id, submessage_id: Id, sender_id: Id, content: v.string() }),

  event("stream", { op: op("create"), streams: listOf(WireChannel) }),
  // Newer servers add `stream_ids` (343) and deprecate `streams`.
  event("stream", { op: op("delete"), streams: maybe(ChannelIds), stream_ids: maybe(Ids) }),
  event("stream", {
    op: op("update"),
    stream_id: Id,
    ...property,
    rendered_description: v.optional(v.string()),
    is_web_public: v.optional(v.boolean()),
  }),
  event("subscription", { op: op("add"), subscriptions: listOf(WireChannel) }),
  event("subscription", { op: op("remove"), subscriptions: ChannelIds }),
  event("subscription", { op: op("update"), stream_id: Id, ...property }),
  event("subscription", { op: op("peer_add", "peer_remove"), stream_ids: Ids, user_ids: Ids }),
  event("user_topic", UserTopic.entries),
  event("channel_folder", { op: op("add"), channel_folder: ChannelFolder }),
  event("channel_folder", { op: op("update"), channel_folder_id: Id, data: Changes }),
  event("channel_folder", { op: op("reorder"), order: Ids }),

  event("realm_user", { op: op("add"), person: WireUser }),
  event("realm_user", { op: op("remove"), person: UserId }),
  event("realm_user", {
    op: op("update"),
    person: v.looseObject({
      user_id: Id,
      new_email: v.optional(v.string()),
      custom_profile_field: v.optional(v.object({ id: Id, ...ProfileValue.entries })),
    }),
  }),
  event("user_status", { user_id: Id, ...UserStatus.entries }),
  event("muted_users", { muted_users: v.array(v.object({ id: Id })) }),
  event("user_group", { op: op("add"), group: UserGroup }),
  event("user_group", { op: op("remove"), group_id: Id }),
  event("user_group", { op: op("update"), group_id: Id, data: Changes }),
  event("user_group", { op: op("add_members", "remove_members"), group_id: Id, user_ids: Ids }),
  event("user_group", {
    op: op("add_subgroups", "remove_subgroups"),
    group_id: Id,
    direct_subgroup_ids: Ids,
  }),

  event("realm", { op: op("update"), ...property }),
  event("realm", { op: op("update_dict"), data: Changes }),
  event("restart", { zulip_version: v.string(), zulip_feature_level: v.number() }),
  event("realm_emoji", { op: op("update"), realm_emoji: CustomEmojiList }),
  event("custom_profile_fields", { fields: listOf(ProfileField) }),
  event("user_settings", property),

  event("drafts", { op: op("add"), drafts: listOf(ServerDraft) }),
  event("drafts", { op: op("update"), draft: ServerDraft }),
  event("drafts", { op: op("remove"), draft_id: Id }),
  event("scheduled_messages", { op: op("add"), scheduled_messages: listOf(ScheduledMessage) }),
  event("scheduled_messages", { op: op("update"), scheduled_message: ScheduledMessage }),
  event("scheduled_messages", { op: op("remove"), scheduled_message_id: Id }),
  event("reminders", { op: op("add"), reminders: listOf(Reminder) }),
  event("reminders", { op: op("remove"), reminder_id: Id }),

  event("typing", {
    op: op("start", "stop"),
    sender: UserId,
    recipients: maybe(v.array(UserId)),
    stream_id: maybe(Id),
    topic: or(v.string(), ""),
  }),
  // Events keep this older format whatever `slim_presence` says.
  event("presence", {
    user_id: Id,
    presence: v.record(v.string(), v.object({ status: v.string(), timestamp: v.number() })),
  }),
] as const;

export type KnownEvent = v.InferOutput<(typeof KNOWN_EVENTS)[number]>;
/** "unknown" stands for heartbeats and for whatever else Bulb has no use for, or cannot read. */
export type ServerEvent = KnownEvent | { type: "unknown" };
export type EventOf<Type extends KnownEvent["type"]> = Extract<KnownEvent, { type: Type }>;

export function parseEvent(raw: { type?: unknown }): ServerEvent {
  for (const schema of KNOWN_EVENTS) {
    if (schema.entries.type.literal !== raw.type) continue;
    const parsed = v.safeParse(schema, raw, { abortEarly: true });
    if (parsed.success) return parsed.output;
  }
  return { type: "unknown" };
}

const Events = v.object({ events: listOf(v.looseObject({ id: Id, type: v.unknown() })) });

/**
 * Asking for events after `last_event_id` makes the server forget those up to it.
 * https://zulip.com/api/get-events
 */
export async function getEvents(
  connection: Connection,
  params: { queue_id: string; last_event_id: number; dont_block?: boolean },
): Promise<{ events: ServerEvent[]; lastEventId: number }> {
  const { events } = await call(connection, "GET", "events", params, Events);
  return {
    events: events.map(parseEvent),
    lastEventId: events.reduce((last, { id }) => Math.max(last, id), params.last_event_id),
  };
}

/** https://zulip.com/api/delete-queue */
export function deleteQueue(connection: Connection, queueId: string) {
  return command(connection, "DELETE", "events", { queue_id: queueId });
}
