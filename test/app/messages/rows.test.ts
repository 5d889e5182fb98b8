import { expect, test } from "vitest";
import { layOut } from "../../../app/messages/rows.ts";
import { ALL, topicNarrow } from "../../../sw/model/narrow.ts";

const NOON = new Date(2026, 2, 4, 12).getTime() / 1000;
const LOG = topicNarrow(7, "log");
const muting = {
  channels: new Map([[7, { isSubscribed: true }]]),
  visibilities: new Map(),
  mutedUserIds: new Set(),
};

const message = (id, more = {}) => ({
  id,
  conversation: LOG,
  senderId: 9,
  timestamp: NOON,
  ...more,
});
const unsent = (id, more = {}) => ({
  id,
  state: "waiting",
  createdAt: NOON * 1000,
  action: { kind: "send", conversation: LOG },
  ...more,
});

function lay(messages, { gaps = [], intents = [], hasNewer = false, ...layout } = {}) {
  return layOut(
    ALL,
    { stretch: { messages, hasNewer }, gaps },
    { selfId: 9, intents, muting },
    layout,
  );
}

/** A section is its rows, with a star on those that name their sender. */
const outline = (parts) =>
  parts.map(
    (part) => part.rows?.map(({ key, isHead }) => (isHead ? `*${key}` : key)).join(" ") ?? "gap",
  );

test("runs end at another sender, a pause or /me; sections at another topic, a day or a gap", () => {
  const later = { senderId: 10, timestamp: NOON + 3600 };
  const tomorrow = { timestamp: NOON + 86_400, conversation: topicNarrow(7, "other") };
  const messages = [
    message(1),
    message(2, { conversation: topicNarrow(7, "LOG") }),
    message(3, { senderId: 10 }),
    message(4, later),
    message(5, { ...later, isMeMessage: true }),
    message(6, later),
    message(7, { ...later, conversation: tomorrow.conversation }),
    message(8, tomorrow),
    message(20, tomorrow),
  ];
  const parts = lay(messages, { gaps: [[9, 19]] });
  expect(outline(parts)).toEqual(["*1 2 *3 *4 *5 *6", "*7", "*8", "gap", "*20"]);
  expect(parts.map(({ startsDay }) => startsDay)).toEqual([true, false, true, undefined, false]);
});

test("unsent messages come last, until their own copy is stored", () => {
  const intents = [unsent("a", { resultId: 2 }), unsent("b")];
  expect(outline(lay([message(1)], { intents }))).toEqual(["*1 a b"]);
  expect(outline(lay([message(1), message(2)], { intents }))).toEqual(["*1 2 b"]);
  expect(outline(lay([message(1)], { intents, hasNewer: true }))).toEqual(["*1"]);
});

test("older messages change neither a section's key nor a head that was seen", () => {
  const previous = lay([message(5), message(6)]);
  const parts = lay([message(4), message(5)], { previous, headIds: new Set([5]) });
  expect([outline(parts), parts[0].key]).toEqual([["*4 *5"], previous[0].key]);

  const split = lay([message(4), message(6)], {
    previous: lay([message(4), message(6)]),
    gaps: [[5, 5]],
  });
  expect(new Set(split.map(({ key }) => key)).size).toBe(3);
});
