import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRoute, topicsHref } from "../../../app/shell/route.ts";
import { hashFromNarrow } from "../../../sw/model/links.ts";
import { channelNarrow, topicNarrow } from "../../../sw/model/narrow.ts";

const context = {
  selfId: 1,
  hasEmptyTopic: true,
  channelIdByName: (name) => (name === "design" ? 7 : undefined),
};
const parse = (hash, home = "inbox") => parseRoute(hash, home, context);
const page = (name) => ({ kind: "page", page: name });
const narrow = (value) => ({ kind: "narrow", narrow: value });

test.each([
  ["#inbox", page("inbox")],
  ["#recent_topics", page("recent")],
  ["#drafts", page("drafts")],
  ["#settings/notifications", page("settings")],
  ["#search/a%2Fb", page("search")],
  ["#channels/subscribed", page("channels")],
  ["#streams/all", page("browse")],
  ["#feed", narrow({ kind: "all" })],
  ["#all_messages", narrow({ kind: "all" })],
  ["#narrow/stream/design", narrow(channelNarrow(7))],
  ["#narrow/pm-with/2,1-pm", narrow({ kind: "direct", userIds: [2] })],
  ["#topics/channel/gone", { kind: "unknown-channel", name: "gone" }],
  ["#topics/is/starred", { kind: "malformed" }],
  ["#narrow", { kind: "malformed" }],
  ["#constructor", { kind: "malformed" }],
])("%s", (hash, route) => {
  expect(parse(hash)).toEqual(route);
});

test.each([
  ["recent", page("recent")],
  ["recent_topics", page("recent")],
  ["all_messages", narrow({ kind: "all" })],
  ["a view of the future", page("inbox")],
])("an address with no fragment shows the home view %s", (home, route) => {
  expect(parse("", home)).toEqual(route);
  expect(parse("#", home)).toEqual(route);
});

test.each([
  ["general.20chat", true, ""],
  ["general.20chat", false, "general chat"],
  ["General.20Chat", true, "General Chat"],
  [".28no.20topic.29", true, "(no topic)"],
])("the topic %s, where the empty topic exists: %s", (segment, hasEmptyTopic, topic) => {
  const route = parseRoute(`#narrow/channel/7/topic/${segment}`, "", { ...context, hasEmptyTopic });
  expect(route).toEqual(narrow(topicNarrow(7, topic)));
});

test("a topic list's address survives any channel name", () => {
  const property = fc.property(
    fc.nat(),
    fc.string({ unit: "binary" }),
    (channelId, channelName) => {
      const href = topicsHref(hashFromNarrow(channelNarrow(channelId), { channelName }));
      expect(parse(href)).toEqual({ kind: "topics", channelId });
    },
  );
  fc.assert(property, { seed: 1 });
});
