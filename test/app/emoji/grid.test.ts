import { expect, test } from "vitest";
import { stepInGrid } from "../../../app/emoji/grid.ts";

// 0 1 2
// 3
// 4 5
const CELLS = [3, 1, 2].flatMap((length, offsetTop) =>
  Array.from({ length }, (_, offsetLeft) => ({ offsetTop, offsetLeft })),
);

test.each([
  [2, "ArrowDown", 3],
  [5, "ArrowUp", 3],
  [3, "ArrowUp", 0],
  [1, "ArrowUp", 1],
  [2, "ArrowRight", 3],
  [5, "ArrowRight", 5],
  [0, "a", undefined],
])("from %i, %s leads to %s", (from, key, to) => {
  expect(stepInGrid(CELLS, from, key)).toBe(to);
});
