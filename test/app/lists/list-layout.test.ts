import { expect, test } from "vitest";
import {
  drift,
  offsetsBetween,
  placeSections,
  rowsBetween,
} from "../../../app/lists/list-layout.ts";

const section = (key, names) => ({
  key,
  gap: 0.5,
  headerSize: 1,
  rows: [...names].map((name) => ({ key: name })),
});
const offsets = (names, from?, to?) =>
  offsetsBetween(placeSections([section("s", names)], 2), 2, from, to);

test("sections follow one another, folded ones too", () => {
  const placed = placeSections([section("a", "xy"), section("b", ""), section("c", "z")], 2);
  expect(placed.map(({ top, rowsTop, bottom }) => [top, rowsTop, bottom])).toEqual([
    [0, 1.5, 5.5],
    [5.5, 7, 7],
    [7, 8.5, 10.5],
  ]);
});

test("a span takes in every row that reaches into it, and no other", () => {
  const [placed] = placeSections([section("a", "abcdef")], 2);
  expect(rowsBetween(placed, 2, 4, 8)).toEqual([1, 4]);
  expect(rowsBetween(placed, 2, -50, 1)).toEqual([0, 0]);
  expect(rowsBetween(placed, 2, 13, 99)).toEqual([5, 6]);
});

test("the screen moves with its rows as others come and go above", () => {
  const onScreen = offsets("abcdefg", 5.5, 11.5);
  expect([...onScreen.keys()]).toEqual(["c", "d", "e"]);
  expect(drift(onScreen, offsets("xyabcdefg"))).toBe(4);
  expect(drift(onScreen, offsets("bcdefg"))).toBe(-2);
  expect(drift(onScreen, offsets("ab"))).toBe(0);
});

test("it does not chase one row to the top", () => {
  expect(drift(offsets("abcdefg", 5.5, 11.5), offsets("cabdefg"))).toBe(0);
});
