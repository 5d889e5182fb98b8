import fc from "fast-check";
import { expect, test } from "vitest";
import { foldText, rankMatches } from "../../../sw/model/matching.ts";
import { anyText, SEEDED } from "../../support/arbitraries.ts";

const rank = (names, typed, options = {}) =>
  rankMatches(names, typed, { folded: foldText, ...options });

test.each([
  ["Zoë", "zoe"],
  ["Zoe\u0308", "zoe"],
  ["STRAẞE", "strasse"],
  ["Łódź", "lodz"],
  ["İrem Işık", "irem isik"],
  ["ΟΔΟΣ", "οδοσ"],
  ["O’Neil", "o'neil"],
  ["ＡＢ", "ab"],
  ["が", "が"],
  ["한글", "한글"],
])("%s folds to %s", (text, folded) => {
  expect(foldText(text)).toBe(folded);
});

test("a whole name comes first, then starts, word starts and the rest", () => {
  const names = ["Joanna", "Mary Ann", "Bob", "Annika", "ANN"];
  expect(rank(names, "ann")).toEqual(["ANN", "Annika", "Mary Ann", "Joanna"]);
});

test("relevance outweighs which word matches, but not a whole name or a match inside a word", () => {
  const names = ["Ann", "Annika", "Mary Ann", "Joanna"];
  expect(rank(names, "ann", { relevance: (name) => names.indexOf(name) })).toEqual([
    "Ann",
    "Mary Ann",
    "Annika",
    "Joanna",
  ]);
});

test("words match in any order, and all must", () => {
  expect(rank(["Theo Okafor", "Theo Adler"], " oka  th ")).toEqual(["Theo Okafor"]);
});

test("a limit cuts the full ranking and changes nothing else", () => {
  const names = fc.array(fc.string({ unit: fc.constantFrom("a", "b", " "), maxLength: 4 }));
  const relevance = (name) => name.length % 3;
  fc.assert(
    fc.property(names, (items) => {
      expect(rank(items, "a", { relevance, limit: 3 })).toEqual(
        rank(items, "a", { relevance }).slice(0, 3),
      );
    }),
    SEEDED,
  );
});

test("any name is found by itself", () => {
  fc.assert(
    fc.property(anyText, (name) => rank([name], name).length === 1),
    SEEDED,
  );
});
