import fc from "fast-check";
import { expect, test } from "vitest";
import { directNarrow, keyFromNarrow, parseNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { anyNarrow, SEEDED } from "../../support/arbitraries.ts";

const lowerCased = (narrow) =>
  narrow.kind === "topic" ? { ...narrow, topic: narrow.topic.toLowerCase() } : { ...narrow };

test("a key gives back its narrow, whatever the topic holds", () => {
  fc.assert(
    fc.property(anyNarrow, (narrow) => {
      const parsed = parseNarrow(keyFromNarrow(narrow));
      expect(parsed).toEqual(lowerCased(narrow));
      expect(keyFromNarrow(parsed)).toBe(keyFromNarrow(narrow));
    }),
    SEEDED,
  );
});

test("topics compare without regard to case", () => {
  expect(keyFromNarrow(topicNarrow(7, "Wick LENGTH"))).toBe(
    keyFromNarrow(topicNarrow(7, "wick length")),
  );
});

test("a direct conversation is the same whoever lists its people, in whatever order", () => {
  expect(directNarrow([11, 9, 10, 100, 10], 9).userIds).toEqual([10, 11, 100]);
  expect(directNarrow([], 9)).toEqual(directNarrow([9], 9));
});

test.each([
  "",
  "topic:7",
  "topic:x:a",
  "channel:",
  "channel:7:a",
  "direct:",
  "direct:1,,2",
  "all:",
  "__proto__",
])("%j is no key", (key) => expect(parseNarrow(key)).toBeUndefined());
