import { expect, test } from "vitest";
import { findTriggers } from "../../../../app/compose/suggest/trigger.ts";

test.each([
  ["hi @", { kind: "mention", start: 3, query: "", isSilent: false }],
  ["a\n(@_**Ada Q", { kind: "mention", start: 3, query: "Ada Q", isSilent: true }],
  ["@ada see #des", { kind: "channel", start: 9, query: "des" }],
  ["#**web design** >lo", { kind: "topic", start: 0, query: "lo", channelName: "web design" }],
  ["ok :+1", { kind: "emoji", start: 3, query: "+1" }],
  ["```quote\n@a", { kind: "mention", start: 9, query: "a", isSilent: false }],
  ["```\nx\n```\n:ta", { kind: "emoji", start: 10, query: "ta" }],
])("%j asks for a completion", (before, trigger) => {
  expect(findTriggers(before)[0]).toEqual(trigger);
});

test.each([
  "ada@example",
  "@ noon",
  "@**Ada** ",
  "# Title",
  "#**design** ",
  "at 10:30",
  ":D",
  ":-)",
  ":tada:",
  "`x @a",
  "```py\n@a",
])("%j asks for none", (before) => {
  expect(findTriggers(before)).toEqual([]);
});
