// Where history is missing or may be stale, and which page would mend that.
import { clip, type Range } from "../../sw/model/ranges.ts";
import type { PageRequest } from "../../sw/protocol.ts";
import type { Stretch } from "./stretch.ts";

export const PAGE = 100;

/** The parts of `range` that `covered`, a sorted and disjoint list, leaves out. */
export function uncovered(covered: readonly Range[], range: Range): Range[] {
  const parts: Range[] = [];
  let from = range[0];
  for (const [start, end] of clip(covered, range)) {
    if (start > from) parts.push([from, start - 1]);
    from = end + 1;
  }
  return from <= range[1] && from < Infinity ? [...parts, [from, range[1]]] : parts;
}

/** One gap for each two neighbours, and each end, that no known range spans. */
export function findGaps(
  { messages, hasOlder, hasNewer }: Stretch,
  known: readonly Range[],
): Range[] {
  const ids = [
    ...(hasOlder ? [] : [-1]),
    ...messages.map(({ id }) => id),
    ...(hasNewer ? [] : [Infinity]),
  ];
  return ids.slice(1).flatMap((id, index): Range[] => {
    const parts = uncovered(known, [(ids[index] ?? id) + 1, id - 1]);
    return parts[0] ? [[parts[0][0], parts.at(-1)?.[1] ?? Infinity]] : [];
  });
}

/** The page that fills a gap from the reader's side, or around the reader if they are within it. */
export function pageForGap([from, to]: Range, readingId: number): PageRequest {
  if (readingId >= to) return { anchor: to === Infinity ? "newest" : to, before: PAGE, after: 0 };
  return readingId < from ? { anchor: from, before: 0, after: PAGE } : pageAround(readingId);
}

export function pageAround(id: number): PageRequest {
  return id === Infinity
    ? { anchor: "newest", before: PAGE, after: 0 }
    : { anchor: id, before: PAGE / 2, after: PAGE / 2 };
}
