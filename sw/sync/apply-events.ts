import type { ServerEvent } from "../api/events.ts";
import type { LiveEvent } from "../protocol.ts";
import { readIntents, type Stamp } from "../store/intents.ts";
import type { Tx } from "../store/schema.ts";
import { addDoubts, requireState, updateState } from "../store/state.ts";
import { applyChannelEvent } from "./channel-events.ts";
import { applyFlagsEvent, idsWithMergedFlags } from "./flag-events.ts";
import { applyMessageEvent, moveOf } from "./message-events.ts";
import { applyPeopleEvent } from "./people-events.ts";
import type { Session } from "./session.ts";
import { applySettingsEvent } from "./settings-events.ts";

export interface EventContext {
  tx: Tx;
  selfId: number;
  featureLevel: number;
  stamp(): Stamp;
}

/**
 * Stores a batch and its cursor in one transaction, since the next poll makes the server forget
 * the batch. Returns whether the store is still behind the server.
 */
export async function commitEvents(session: Session, events: ServerEvent[], lastEventId: number) {
  const { account, env } = session;
  session.races.noteEvents(events);
  const isStillBehind = await session.write(async (tx) => {
    // One round of reads for the batch, in place of several for each event.
    const [{ zulip_feature_level: featureLevel }] = await Promise.all([
      requireState(tx, "realm"),
      tx.getMany("state", ["queue", "doubts"]),
      tx.getMany("messages", events.flatMap(messageIdOf)),
      tx.getMany("searchBacklog", events.flatMap(messageIdOf).slice(0, 1)),
      readIntents(tx),
    ]);
    const context = { tx, selfId: account.userId, featureLevel, stamp: () => session.stamp() };
    for (const event of events) await applyEvent(context, event);
    await addDoubts(tx, idsWithMergedFlags(events));
    await removeDoneIntents(tx);
    await updateState(tx, "queue", (queue) => ({
      ...queue,
      lastEventId,
      syncedAt: env.clock.now(),
    }));
    return isBehind(tx);
  });

  for (const event of events) {
    const move =
      event.type === "update_message" && event.propagate_mode === "change_all" && moveOf(event);
    if (move) env.notify({ type: "moved", accountId: account.id, ...move });
  }
  const live = events.filter(isLive);
  if (live.length > 0) env.notify({ type: "live", accountId: account.id, events: live });
  return isStillBehind;
}

export async function isBehind(tx: Tx): Promise<boolean> {
  const { catchUp } = await requireState(tx, "queue");
  return catchUp !== undefined || (await requireState(tx, "doubts")).length > 0;
}

function applyEvent(context: EventContext, event: ServerEvent): Promise<void> | undefined {
  switch (event.type) {
    case "message":
    case "update_message":
    case "delete_message":
    case "reaction":
    case "submessage":
      return applyMessageEvent(context, event);
    case "update_message_flags":
      return applyFlagsEvent(context, event);
    case "stream":
    case "subscription":
    case "user_topic":
    case "channel_folder":
      return applyChannelEvent(context, event);
    case "realm_user":
    case "user_status":
    case "muted_users":
    case "user_group":
      return applyPeopleEvent(context, event);
    case "realm":
    case "restart":
    case "realm_emoji":
    case "custom_profile_fields":
    case "user_settings":
    case "drafts":
    case "scheduled_messages":
    case "reminders":
      return applySettingsEvent(context, event);
    case "typing":
    case "presence":
    case "unknown":
      return undefined;
    default:
      return event satisfies never;
  }
}

function messageIdOf(event: ServerEvent): number[] {
  if (event.type === "message") return [event.message.id];
  return "message_id" in event ? [event.message_id] : [];
}

function isLive(event: ServerEvent): event is LiveEvent {
  if (event.type === "subscription") return event.op === "peer_add" || event.op === "peer_remove";
  return event.type === "typing" || event.type === "presence";
}

/**
 * A done intent stays laid over the store until the next batch, by when its event has come.
 * A sent message waits for its own echo, which may never come: the outbox sees to that.
 */
async function removeDoneIntents(tx: Tx): Promise<void> {
  for (const { id, state, action } of await readIntents(tx)) {
    if (state === "done" && action.kind !== "send") tx.delete("intents", id);
  }
}
