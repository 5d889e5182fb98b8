import fc from "fast-check";
import { expect, test } from "vitest";
import { findGaps, pageForGap, uncovered } from "../../../app/messages/gaps.ts";
import { rangeCovering, unite } from "../../../sw/model/ranges.ts";

const stretch = (ids, ends = {}) => ({
  messages: ids.map((id) => ({ id })),
  hasOlder: false,
  hasNewer: false,
  ...ends,
});

test("each id of a range is either covered or uncovered", () => {
  const range = fc.tuple(fc.nat(30), fc.nat(8)).map(([from, length]) => [from, from + length]);
  const property = fc.property(fc.array(range), range, (ranges, whole) => {
    const covered = unite(ranges);
    const parts = uncovered(covered, whole);
    for (let id = 0; id < 40; id++) {
      expect(!!rangeCovering(parts, id)).toBe(
        !!rangeCovering([whole], id) && !rangeCovering(covered, id),
      );
    }
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ["nothing is known", stretch([]), [], [[0, Infinity]]],
  ["an empty conversation", stretch([]), [[0, Infinity]], []],
  [
    "both ends",
    stretch([10, 20]),
    [[5, 25]],
    [
      [0, 4],
      [26, Infinity],
    ],
  ],
  [
    "ends beyond the stretch",
    stretch([10, 20], { hasOlder: true, hasNewer: true }),
    [[10, 20]],
    [],
  ],
  [
    "two holes between neighbours",
    stretch([10, 20]),
    [
      [0, 11],
      [14, 15],
      [19, Infinity],
    ],
    [[12, 18]],
  ],
  [
    "neighbours with no id between",
    stretch([10, 11]),
    [
      [0, 9],
      [12, Infinity],
    ],
    [],
  ],
])("gaps: %s", (_name, held, known, gaps) => {
  expect(findGaps(held, known)).toEqual(gaps);
});

test.each([
  [[0, 50], 60, { anchor: 50, before: 100, after: 0 }],
  [[70, Infinity], 60, { anchor: 70, before: 0, after: 100 }],
  [[70, Infinity], Infinity, { anchor: "newest", before: 100, after: 0 }],
  [[0, 90], 60, { anchor: 60, before: 50, after: 50 }],
])("the gap %j fills from the reader at %d", (gap, readingId, page) => {
  expect(pageForGap(gap, readingId)).toEqual(page);
});
