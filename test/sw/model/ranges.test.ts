import fc from "fast-check";
import { expect, test } from "vitest";
import { rangeCovering, rangeOfPage, unite } from "../../../sw/model/ranges.ts";
import { SEEDED } from "../../support/arbitraries.ts";

const anyRange = fc.tuple(fc.nat(40), fc.nat(6)).map(([from, length]) => [from, from + length]);

test("a union holds exactly the ids of its parts, in ranges that do not touch", () => {
  fc.assert(
    fc.property(fc.array(anyRange), (ranges) => {
      const united = unite(ranges);
      for (let id = 0; id < 50; id++)
        expect(!!rangeCovering(united, id)).toBe(!!rangeCovering(ranges, id));
      for (const [index, [from]] of united.slice(1).entries())
        expect(from).toBeGreaterThan(united[index][1] + 1);
    }),
    SEEDED,
  );
});

test.each([
  ["newest", [33, 34], false, true, [33, Infinity]],
  ["newest", [], true, true, [0, Infinity]],
  [31, [29, 30, 31], false, false, [29, 31]],
  // The anchor need not be in the narrow, and the page still vouches for the ids up to it.
  [35, [33, 34], false, false, [33, 35]],
  [20, [29, 30], false, false, [20, 30]],
])(
  "a page at %s holding %j vouches for the right ids",
  (anchor, ids, found_oldest, found_newest, range) => {
    expect(
      rangeOfPage(anchor, { messages: ids.map((id) => ({ id })), found_oldest, found_newest }),
    ).toEqual(range);
  },
);
