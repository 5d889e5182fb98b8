/** Message ids, both ends included. 0 is the start of history, and Infinity follows the queue. */
export type Range = readonly [from: number, to: number];

/** How much of a narrow's history is on this device. Each list is sorted and disjoint. */
export interface Coverage {
  /** Was complete once. Outside it lie gaps. */
  known: Range[];
  /** The part of `known` that was fetched under the present queue, which keeps it current. */
  checked: Range[];
}

export const NO_COVERAGE: Coverage = { known: [], checked: [] };

export function unite(...lists: (readonly Range[])[]): Range[] {
  const united: Range[] = [];
  for (const [from, to] of lists.flat().sort(([a], [b]) => a - b)) {
    const last = united.at(-1);
    if (last && from <= last[1] + 1) united[united.length - 1] = [last[0], Math.max(last[1], to)];
    else united.push([from, to]);
  }
  return united;
}

export function clip(ranges: readonly Range[], [min, max]: Range): Range[] {
  return ranges
    .map(([from, to]): Range => [Math.max(from, min), Math.min(to, max)])
    .filter(([from, to]) => from <= to);
}

/** The range that holds every id from `from` to `to`, if one does. */
export function rangeCovering(
  ranges: readonly Range[],
  from: number,
  to = from,
): Range | undefined {
  return ranges.find((range) => range[0] <= from && to <= range[1]);
}

/** The ids that a fetched page vouches for. */
export function rangeOfPage(
  anchor: number | "newest",
  page: { messages: readonly { id: number }[]; found_oldest: boolean; found_newest: boolean },
): Range {
  const middle = anchor === "newest" ? Infinity : anchor;
  return [
    page.found_oldest ? 0 : Math.min(middle, page.messages[0]?.id ?? middle),
    page.found_newest ? Infinity : Math.max(middle, page.messages.at(-1)?.id ?? middle),
  ];
}
