import { describe, expect, test } from "vitest";
import { groupChannels } from "../../../sw/model/channel-groups.ts";
import { buildInbox, nextUnread } from "../../../sw/model/inbox.ts";
import { channelNarrow, keyFromNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { VISIBILITY } from "../../../sw/model/topics.ts";

const channels = [
  { name: "zebra", pin_to_top: true, folder_id: 1 },
  { name: "Émile" },
  { name: "alarms", is_muted: true },
  { name: "week 10", folder_id: 1 },
  { name: "week 9", folder_id: 1 },
  { name: "old", is_archived: true },
  { name: "left", isSubscribed: false },
  { name: "fog", folder_id: 2 },
].map((own, index) => ({ stream_id: index + 1, isSubscribed: true, is_muted: false, ...own }));
const folders = [
  { id: 1, name: "Plans", order: 0, is_archived: false },
  { id: 2, name: "Former", order: 1, is_archived: true },
];
const groups = groupChannels(channels, folders);
const topic = (channel, name) =>
  topicNarrow(channels.find((each) => each.name === channel).stream_id, name);
const direct = (...userIds) => ({ kind: "direct", userIds });

const muting = {
  channels: new Map(channels.map((channel) => [channel.stream_id, channel])),
  mutedUserIds: new Set([66]),
  visibilities: new Map([
    [keyFromNarrow(topic("alarms", "fire")), VISIBILITY.followed],
    [keyFromNarrow(topic("Émile", "noise")), VISIBILITY.muted],
  ]),
};
const unreads = [
  topic("Émile", "older"),
  topic("Émile", "noise"),
  topic("alarms", "drill"),
  topic("alarms", "fire"),
  topic("old", "dust"),
  topic("left", "behind"),
  topic("zebra", "stripes"),
  direct(66),
  direct(5, 66),
  topic("Émile", "newer"),
].map((conversation, index) => ({ conversation, ids: [index + 1], mentionIds: [] }));
const nameOf = (conversation) => conversation?.topic ?? conversation?.userIds.join();

describe("groupChannels", () => {
  const outline = (list) =>
    list.map((group) => [group.title, ...group.channels.map(({ name }) => name)]);

  test("puts pinned channels first, then folders, and muted ones last in their group", () => {
    expect(outline(groups)).toEqual([
      ["Pinned", "zebra"],
      ["Plans", "week 9", "week 10"],
      ["Other channels", "Émile", "fog", "alarms"],
    ]);
  });

  test("can set muted channels apart", () => {
    expect(outline(groupChannels(channels, [], { mutedApart: true }))).toEqual([
      ["Pinned", "zebra"],
      ["Channels", "Émile", "fog", "week 9", "week 10"],
      ["Muted", "alarms"],
    ]);
  });
});

test.each([
  ["standard", [["5,66"], ["stripes"], ["newer", "older"], ["fire"]]],
  ["followed", [["5,66"], ["fire"]]],
  ["all", [["5,66"], ["stripes"], ["newer", "noise", "older"], ["fire", "drill"]]],
])("the %s Inbox", (filter, expected) => {
  const inbox = buildInbox(unreads, groups, muting, filter);
  expect(
    inbox.map((each) => each.conversations.map(({ conversation }) => nameOf(conversation))),
  ).toEqual(expected);
});

describe("nextUnread", () => {
  test.each([
    ["no conversation", undefined, "5,66"],
    ["an unread topic", topic("Émile", "NEWER"), "older"],
    ["a topic that is read now", topic("Émile", "done"), "newer"],
    ["a channel with nothing unread", channelNarrow(4), "newer"],
    ["the last one", topic("alarms", "fire"), "5,66"],
  ])("from %s", (_, current, expected) => {
    expect(nameOf(nextUnread(unreads, groups, muting, current))).toBe(expected);
  });

  test("never leads to the conversation in view", () => {
    expect(
      nextUnread(unreads.slice(0, 3), groups, muting, topic("Émile", "older")),
    ).toBeUndefined();
  });
});
