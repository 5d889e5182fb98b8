// What the relay asks of Zulip besides events. It only ever reads.
import * as v from "valibot";
import { call, type Connection } from "../../sw/api/connection.ts";
import { isRefusal } from "../../sw/api/errors.ts";
import { getMessages, type NarrowTerm, type WireMessage } from "../../sw/api/messages.ts";
import { SECOND } from "../../sw/model/clock.ts";
import type { Findings } from "./findings.ts";
import { LIMITS } from "./limits.ts";
import type { Progress } from "./registry.ts";

const PAGE_SIZE = 500;
const RECENT = 100;
/** How long Zulip counts someone as present after their last report. */
const PRESENCE_SPAN = 200 * SECOND;

const UNREAD = { operator: "is", operand: "unread" };
const MENTIONED = { operator: "is", operand: "mentioned" };

function getNewest(connection: Connection, narrow: NarrowTerm[], count: number) {
  return getMessages(connection, { narrow, anchor: "newest", num_before: count, num_after: 0 });
}

/** The point from which to watch a new account: nothing that is already there notifies. */
export async function findStart(connection: Connection): Promise<Progress> {
  const [newest, mentions] = await Promise.all([
    getNewest(connection, [], 1),
    getNewest(connection, [UNREAD, MENTIONED], RECENT),
  ]);
  const lastMessageId = newest.messages.at(-1)?.id ?? 0;
  return { lastMessageId, mentionIds: mentions.messages.map(({ id }) => id) };
}

/** Judges every message after the last one seen, and returns the ids of the newest of them. */
export async function findMissed(connection: Connection, findings: Findings): Promise<Set<number>> {
  let ids: number[] = [];
  for (let isDone = false; !isDone;) {
    const anchor = findings.lastMessageId;
    // The message before the anchor shows when ids have gone back, as on a restored server.
    const params = { narrow: [], anchor, num_before: 1, num_after: PAGE_SIZE };
    const { messages, found_newest } = await getMessages(connection, params);
    const missed = messages.filter(({ id }) => id > anchor);
    for (const message of missed) findings.addMessage(message);
    findings.lastMessageId = messages.at(-1)?.id ?? anchor;
    ids = [...ids, ...missed.map(({ id }) => id)].slice(-PAGE_SIZE);
    isDone = found_newest || missed.length === 0;
  }
  return new Set(ids);
}

/** Judges the messages that an edit has made into mentions. */
export async function findEditedMentions(connection: Connection, findings: Findings) {
  const { messages } = await getNewest(connection, [UNREAD, MENTIONED], RECENT);
  const isNewlyEdited = ({ id, last_edit_timestamp: editedAt = 0 }: WireMessage) =>
    id <= findings.lastMessageId &&
    !findings.mentionIds.has(id) &&
    connection.clock.now() - editedAt * SECOND < LIMITS.pushLifetime;
  for (const message of messages.filter(isNewlyEdited)) {
    const timestamp = message.last_edit_timestamp ?? message.timestamp;
    findings.addMessage({ ...message, timestamp }, { isEdit: true });
  }
}

/** Which of `messageIds` are known to have been read or deleted. */
export async function findSettled(connection: Connection, messageIds: number[]): Promise<number[]> {
  if (messageIds.length === 0) return [];
  const { messages, found_oldest } = await getNewest(connection, [UNREAD], RECENT);
  const oldestChecked = found_oldest ? 0 : (messages[0]?.id ?? Infinity);
  const unreadIds = new Set(messages.map(({ id }) => id));
  return messageIds.filter((id) => id >= oldestChecked && !unreadIds.has(id));
}

const UserPresence = v.object({
  presence: v.object({
    /** From 487. */
    active_timestamp: v.optional(v.number()),
    /** TODO(server-12): absent from 487 to 496, and superseded since. */
    aggregated: v.optional(v.object({ status: v.string(), timestamp: v.number() })),
  }),
});

/** Whether the user is at one of their Zulip apps. https://zulip.com/api/get-user-presence */
export async function isActive(connection: Connection, userId: number): Promise<boolean> {
  try {
    const { presence } = await call(
      connection,
      "GET",
      `users/${userId}/presence`,
      {},
      UserPresence,
    );
    const { active_timestamp, aggregated } = presence;
    const activeAt =
      active_timestamp ?? (aggregated?.status === "active" ? aggregated.timestamp : 0);
    return connection.clock.now() - activeAt * SECOND < PRESENCE_SPAN;
  } catch (error) {
    if (isRefusal(error)) return false; // They have never reported presence.
    throw error;
  }
}
