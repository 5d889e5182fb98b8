// What is to be kept, and the next page that each part lacks. All of it is read from the store.
import { DAY, SECOND } from "../model/clock.ts";
import { DEFAULT_KEPT_DAYS } from "../model/keeping.ts";
import { ALL, channelNarrow, keyFromNarrow, type Narrow } from "../model/narrow.ts";
import { rangeCovering } from "../model/ranges.ts";
import { isMuted } from "../model/unreads.ts";
import type { PageRequest } from "../protocol.ts";
import { readCoverage } from "../store/coverage.ts";
import { readMuting } from "../store/muting.ts";
import { readMessages, readNewestMessage } from "../store/read-messages.ts";
import type { Tx } from "../store/schema.ts";
import { getState, requireState } from "../store/state.ts";

const PAGE = 1000;
const CHANNEL_PAGE = 100;

/** A narrow from some point up to the present. With no bound, it is the whole narrow. */
export interface Goal {
  narrow: Narrow;
  fromId?: number;
  /** How far back from the newest message, since the device's clock may be wrong. */
  seconds?: number;
  /** One page is enough, but it must be the narrow's own. */
  isOwnPage?: boolean;
}

/** The most valuable come first, but the window precedes the many goals that it meets in passing. */
export async function readGoals(tx: Tx): Promise<Goal[]> {
  const { keptDays = DEFAULT_KEPT_DAYS, keptChannelIds = [] } =
    (await tx.get("preferences", "account")) ?? {};
  const seconds = (keptDays * DAY) / SECOND;
  const muting = await readMuting(tx);
  const goals: Goal[] = (["directs", "mentions", "starred"] as const).map((kind) => ({
    narrow: { kind },
  }));
  // The combined feed serves every channel at once.
  if (keptDays > 0) goals.push({ narrow: ALL, seconds });
  for (const id of keptChannelIds) {
    if (muting.channels.get(id)?.isSubscribed) goals.push({ narrow: channelNarrow(id) });
  }

  const unreads = await tx.listAll("unreads");
  for (const { conversation, ids, mentionIds } of unreads.sort(
    (a, b) => (b.ids.at(-1) ?? 0) - (a.ids.at(-1) ?? 0),
  )) {
    if (mentionIds.length > 0 || !isMuted(conversation, muting)) {
      goals.push({ narrow: conversation, fromId: ids[0] });
    }
  }

  await tx.listAll("ranges");
  for (const { stream_id, isSubscribed, is_muted, is_archived } of muting.channels.values()) {
    if (keptDays === 0 || !isSubscribed || is_muted || is_archived) continue;
    const narrow = channelNarrow(stream_id);
    const own = await tx.get("ranges", keyFromNarrow(narrow));
    // The combined feed never vouches for a channel's start, nor for what preceded joining it.
    if (!own?.known.length) goals.push({ narrow, isOwnPage: true });
    if (own?.joinedAfter) goals.push({ narrow, seconds });
  }
  return goals;
}

export interface Step {
  page: PageRequest;
  /** About how much of the goal is met, from 0 to 1. */
  share: number;
}

/** `undefined` once a goal is met. Nothing is asked for that was evicted for want of space. */
export async function readNextStep(tx: Tx, goal: Goal): Promise<Step | undefined> {
  const { narrow, fromId = 0, seconds = Infinity } = goal;
  const evictedBefore = (await getState(tx, "evictedBefore")) ?? 0;
  const from = Math.max(fromId, evictedBefore);
  const { known } = await readCoverage(tx, narrow);
  const tail = rangeCovering(known, Infinity);
  if (tail && tail[0] <= from) return undefined;
  if (narrow.kind === "starred") {
    // Its ids are known whole, so no page is needed to learn that none is missing.
    const ids = await requireState(tx, "starredIds");
    if ((await tx.getMany("messages", ids)).length === ids.length) return undefined;
  }
  if (goal.isOwnPage) {
    const page = { anchor: "newest" as const, before: CHANNEL_PAGE, after: 0 };
    return evictedBefore > 0 ? undefined : { page, share: 0 };
  }

  const newest = await readNewestMessage(tx, ALL);
  const newestId = newest?.id ?? Infinity;
  /** The share of the window that lies after the first stored message from `id` on. */
  const reach = async (id: number) => {
    const [first] = await readMessages(tx, narrow, [id, Infinity], { limit: 1 });
    return first && newest ? (newest.timestamp - first.timestamp) / seconds : 0;
  };
  const share = tail ? await reach(tail[0]) : 0;
  if (share > 1) return undefined;

  // Paging backwards would run past a bound that is an id.
  if (from > 0 && (await reach(from)) <= 1) {
    const anchor = rangeCovering(known, from)?.[1] ?? from;
    return { page: { anchor, before: 0, after: PAGE }, share: (anchor - from) / newestId };
  }
  const page = { anchor: tail?.[0] ?? ("newest" as const), before: PAGE, after: 0 };
  return { page, share: Math.max(share, tail ? 1 - tail[0] / newestId : 0) };
}
