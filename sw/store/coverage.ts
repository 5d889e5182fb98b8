import {
  ALL,
  channelIdOf,
  channelNarrow,
  keyFromNarrow,
  parseNarrow,
  type Narrow,
} from "../model/narrow.ts";
import { isEqual } from "../model/equal.ts";
import {
  clip,
  NO_COVERAGE,
  rangeCovering,
  unite,
  type Coverage,
  type Range,
} from "../model/ranges.ts";
import type { StoredCoverage, Tx } from "./schema.ts";

/** The narrows that hold every message of `narrow`. A star can be on one that no feed has. */
function widerNarrows(narrow: Narrow): Narrow[] {
  switch (narrow.kind) {
    case "all":
    case "channel":
    case "starred":
      return [];
    case "topic":
      return [channelNarrow(narrow.channelId)];
    case "direct":
      return [{ kind: "directs" }, ALL];
    default:
      return [ALL];
  }
}

/** How much of a narrow is on this device, counting what wider narrows vouch for. */
export async function readCoverage(tx: Tx, narrow: Narrow): Promise<Coverage> {
  const channelId = channelIdOf(narrow);
  const [records, all, channel] = await Promise.all([
    tx.getMany("ranges", [narrow, ...widerNarrows(narrow)].map(keyFromNarrow)),
    tx.get("ranges", keyFromNarrow(ALL)),
    tx.get("channels", channelId ?? 0),
  ]);
  const known = unite(...records.map((record) => record.known));
  const checked = unite(...records.map((record) => record.checked));
  if (channelId === undefined) return { known, checked };

  // No events come from a channel that the user is not in, so nothing there stays current.
  if (!channel?.isSubscribed) return { known, checked: [] };
  // "all" lacks what was said before the user joined or was moved in from elsewhere. So it is
  // good enough to read from, but vouches neither for the start of a channel nor for the rest.
  const joinedAfter = Math.max(0, ...records.map((record) => record.joinedAfter ?? 0));
  const received = all?.known ?? [];
  return { known: unite(known, clip(received, [joinedAfter + 1, Infinity])), checked };
}

/** Those of `ids` that are stored, and that the combined feed vouches for. */
export async function currentIds(tx: Tx, ids: readonly number[]): Promise<number[]> {
  const { checked } = await readCoverage(tx, ALL);
  return (await tx.getMany("messages", ids))
    .filter(({ id, isHistorical }) => !isHistorical && rangeCovering(checked, id))
    .map(({ id }) => id);
}

async function updateCoverage(
  tx: Tx,
  narrow: Narrow,
  update: (coverage: StoredCoverage) => StoredCoverage,
): Promise<void> {
  const key = keyFromNarrow(narrow);
  const before = (await tx.get("ranges", key)) ?? NO_COVERAGE;
  const after = update(before);
  if (!isEqual(before, after)) tx.put("ranges", key, after);
}

/** Records that `range` of a narrow has just been fetched. */
export function markChecked(tx: Tx, narrow: Narrow, range: Range): Promise<void> {
  return updateCoverage(tx, narrow, (coverage) => ({
    ...coverage,
    known: unite(coverage.known, [range]),
    checked: unite(coverage.checked, [range]),
  }));
}

export function markJoined(tx: Tx, channelId: number, joinedAfter: number): Promise<void> {
  return updateCoverage(tx, channelNarrow(channelId), (coverage) => ({ ...coverage, joinedAfter }));
}

/** The narrows that have ranges: all of them, or those within one channel. */
export async function coveredNarrows(tx: Tx, channelId?: number): Promise<Narrow[]> {
  return (await tx.keys("ranges"))
    .flatMap((key) => parseNarrow(key) ?? [])
    .filter((narrow) => channelId === undefined || channelIdOf(narrow) === channelId);
}

/** Events were missed after `newestId`: ranges stay readable up to there, but none is current. */
export async function uncheckRanges(tx: Tx, newestId: number, channelId?: number): Promise<void> {
  const uncheck = (coverage: StoredCoverage) => ({
    ...coverage,
    known: coverage.known.flatMap((range) =>
      range[1] < Infinity ? [range] : clip([range], [0, newestId]),
    ),
    checked: [],
  });
  const narrows = await coveredNarrows(tx, channelId);
  await Promise.all(narrows.map((narrow) => updateCoverage(tx, narrow, uncheck)));
}

/** The feeds that cut across channels stay complete and live, but must be fetched again. */
export async function uncheckFeeds(tx: Tx): Promise<void> {
  for (const kind of ["all", "mentions", "starred"] as const) {
    await updateCoverage(tx, { kind }, (coverage) => ({ ...coverage, checked: [] }));
  }
}
