import * as v from "valibot";
import { refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { EventQueue, liveQueues } from "../org/event-queue.ts";
import { randomToken } from "../random.ts";
import { wireVersion } from "../wire/realm.ts";
import { type SnapshotOptions, wireSnapshot } from "../wire/snapshot.ts";

const DEFAULT_LIFESPAN_SECONDS = 600;
const MOBILE_LIFESPAN_SECONDS = 12 * 3600;
const MAX_LIFESPAN_SECONDS = 7 * 24 * 3600;

/** The feature level that each of the newer capabilities came with. Unknown ones are ignored. */
const CAPABILITY_LEVELS = new Map([
  ["include_deactivated_groups", 294],
  ["archived_channels", 315],
  ["empty_topic_name", 334],
  ["simplified_presence_events", 419],
  ["individual_emoji_changes", 491],
]);

const Capabilities = v.objectWithRest({ notification_settings_null: v.boolean() }, v.boolean());
const Names = v.array(v.string());

export const eventRoutes: Routes = {
  // https://zulip.com/api/register-queue
  "POST /register"(call) {
    const { org, me } = call;
    const options = readOptions(call);
    const id = `${++org.lastIds.queue}-${randomToken(org.random, 12)}`;
    org.queues.set(id, new EventQueue(org, id, me, options));
    org.watcher?.onRegister();
    return {
      queue_id: id,
      last_event_id: -1,
      idle_queue_timeout_secs: org.level >= 481 ? options.lifespanSeconds : undefined,
      ...wireVersion(org),
      ...wireSnapshot(org, me, options),
    };
  },

  // https://zulip.com/api/get-events
  "GET /events"(call) {
    const { params, request } = call;
    const queue = accessQueue(call);
    const lastEventId =
      params.json("last_event_id", Id) ?? refuse("Missing 'last_event_id' argument");
    return queue.poll(lastEventId, !params.flag("dont_block"), request.signal);
  },

  // https://zulip.com/api/delete-queue
  "DELETE /events"(call) {
    accessQueue(call).close();
    return {};
  },
};

function accessQueue({ org, me, params }: UserCall): EventQueue {
  const id = params.text("queue_id") ?? refuse("Missing 'queue_id' argument");
  return (
    liveQueues(org).find((queue) => queue.id === id && queue.account === me) ??
    refuse(`Bad event queue ID: ${id}`, { code: "BAD_EVENT_QUEUE_ID", queue_id: id })
  );
}

function readOptions(call: UserCall): SnapshotOptions {
  const { org, params } = call;
  const capabilities = new Set(
    Object.entries(params.json("client_capabilities", Capabilities) ?? {})
      .filter(([name, isOn]) => isOn && org.level >= (CAPABILITY_LEVELS.get(name) ?? 0))
      .map(([name]) => name),
  );
  const eventTypes = params.json("event_types", Names);
  const wantsPartial = org.level >= 412 && params.text("include_subscribers") === "partial";
  // Accepted, but the demo has no Gravatar and forgets nobody's presence.
  params.flag("client_gravatar");
  if (org.level >= 288) params.json("presence_history_limit_days", Id);
  return {
    capabilities,
    eventTypes,
    fetchTypes: params.json("fetch_event_types", Names) ?? eventTypes,
    applyMarkdown: params.flag("apply_markdown"),
    allowEmptyTopic: capabilities.has("empty_topic_name"),
    allPublicChannels: params.flag("all_public_streams"),
    slimPresence: params.flag("slim_presence"),
    includeSubscribers: wantsPartial || params.flag("include_subscribers"),
    lifespanSeconds: Math.min(readLifespan(call) || DEFAULT_LIFESPAN_SECONDS, MAX_LIFESPAN_SECONDS),
  };
}

function readLifespan({ org, params }: UserCall): number {
  if (org.level < 481) return params.json("queue_lifespan_secs", Id) ?? 0;
  if (/^"?mobile"?$/.test(params.text("idle_queue_timeout") ?? "")) return MOBILE_LIFESPAN_SECONDS;
  return params.json("idle_queue_timeout", Id) ?? 0;
}
