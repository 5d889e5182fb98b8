import fc from "fast-check";
import { expect, test } from "vitest";
import { hashFromNarrow, hashFromTerms, parseNarrowLink } from "../../../sw/model/links.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { anyNarrow, anyText, SEEDED, SELF_ID } from "../../support/arbitraries.ts";

const context = {
  selfId: SELF_ID,
  channelIdByName: (name) => (name === "book club" ? 12 : undefined),
};
/** By way of a URL, as the address bar would pass it on. */
const parse = (hash) => parseNarrowLink(new URL(hash, "https://bulb.example").hash, context);

test("a link gives back its narrow and message, whatever the names hold", () => {
  fc.assert(
    fc.property(anyNarrow, anyText, fc.integer({ min: 1 }), (narrow, channelName, near) => {
      const hash = hashFromNarrow(narrow, { channelName, near });
      expect(hash).toMatch(/^#narrow\/[\w./,~-]+$/);
      expect(parse(hash)).toEqual({ kind: "narrow", narrow, near });
    }),
    SEEDED,
  );
});

test("a search link gives back its words", () => {
  fc.assert(
    fc.property(anyText, fc.boolean(), (operand, negated) => {
      const terms = [{ operator: "search", operand, negated }];
      expect(parse(hashFromTerms(terms))).toEqual({ kind: "search", terms });
    }),
    SEEDED,
  );
});

test("brackets are encoded, so that a link survives Markdown", () => {
  expect(hashFromNarrow(topicNarrow(7, "(draft 7"), { channelName: "paper works", near: 42 })).toBe(
    "#narrow/channel/7-paper-works/topic/.28draft.207/near/42",
  );
});

test.each([
  ["#narrow/stream/7-design/subject/handles", topicNarrow(7, "handles"), {}],
  ["#narrow/channel/7/topic//near/214", topicNarrow(7, ""), { near: 214 }],
  ["#narrow/channel/7-design/topic/", topicNarrow(7, ""), {}],
  ["#narrow/channel/7-design/topic/glass/with/96", topicNarrow(7, "glass"), { with: 96 }],
  ["#narrow/channel/7-design/topic/wick length/", topicNarrow(7, "wick length"), {}],
  ["#narrow/channel/7-design/", { kind: "channel", channelId: 7 }, {}],
  ["#narrow/stream/book.20club", { kind: "channel", channelId: 12 }, {}],
  ["#narrow/pm-with/9,10-pm", { kind: "direct", userIds: [10] }, {}],
  ["#narrow/dm/11,10-group", { kind: "direct", userIds: [10, 11] }, {}],
  ["#narrow/dm/9-Ada-Quill", { kind: "direct", userIds: [9] }, {}],
  ["#narrow/is/private", { kind: "directs" }, {}],
])("reads %s", (hash, narrow, anchors) => {
  expect(parse(hash)).toEqual({ kind: "narrow", narrow, ...anchors });
});

test.each([
  "#narrow",
  "#narrow/channel",
  "#narrow/channel/7/topic/.E0.80",
  "#narrow/channel/7/near/soon",
  "#narrow/dm/ben",
  "#narrow/colour/blue",
])("%s is malformed", (hash) => expect(parse(hash)).toEqual({ kind: "malformed" }));

test("an unknown channel name is told apart from a malformed link", () => {
  expect(parse("#narrow/stream/nowhere")).toEqual({ kind: "unknown-channel", name: "nowhere" });
});
