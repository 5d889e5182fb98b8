import { expect, test } from "vitest";
import { directNarrow, keyFromNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { overlayUnreads } from "../../../sw/model/overlay.ts";
import { VISIBILITY } from "../../../sw/model/topics.ts";
import { countUnreads } from "../../../sw/model/unreads.ts";

const unreads = (conversation, ids, mentionIds = []) => ({ conversation, ids, mentionIds });
const muting = {
  channels: new Map([
    [1, { isSubscribed: true, is_muted: true }],
    [2, { isSubscribed: true, is_muted: false }],
    [3, { isSubscribed: true, is_archived: true }],
  ]),
  visibilities: new Map([
    [keyFromNarrow(topicNarrow(1, "Unmuted")), VISIBILITY.unmuted],
    [keyFromNarrow(topicNarrow(2, "muted")), VISIBILITY.muted],
  ]),
  mutedUserIds: new Set([11]),
};

test("a muted channel counts only its unmuted topics", () => {
  const counts = countUnreads(
    [
      unreads(topicNarrow(1, "noise"), [1, 2, 3, 4, 5]),
      unreads(topicNarrow(1, "unmuted"), [6, 7]),
      unreads(topicNarrow(2, "news"), [8]),
    ],
    muting,
  );
  expect(counts.total).toBe(3);
  expect(counts.byChannel.get(1)).toEqual({ count: 2, muted: 5, hasMention: false });
});

test("a mention counts in a muted topic, but nothing counts in an archived channel", () => {
  const counts = countUnreads(
    [unreads(topicNarrow(2, "muted"), [1, 2], [2]), unreads(topicNarrow(3, "old"), [3], [3])],
    muting,
  );
  expect(counts).toMatchObject({ total: 0, mentions: 1 });
});

test("a direct conversation is muted only if everyone in it is", () => {
  const all = [unreads(directNarrow([11], 9), [1]), unreads(directNarrow([10, 11], 9), [2, 3])];
  expect(countUnreads(all, muting)).toMatchObject({ total: 2, directs: 2 });
});

test("pending intents show in order, and a refused one does not", () => {
  const [bug, fixed] = [topicNarrow(2, "bug"), topicNarrow(2, "✔ bug")];
  const stored = new Map([[keyFromNarrow(bug), unreads(bug, [2, 3, 4], [3])]]);
  const shown = overlayUnreads(stored, [
    { state: "waiting", action: { kind: "read", messageIds: [2] } },
    { state: "refused", action: { kind: "delete", messageId: 4 } },
    { state: "done", action: { kind: "unread", messages: [{ id: 1, conversation: bug }] } },
    {
      state: "sending",
      action: { kind: "move", conversation: bug, to: fixed, mode: "change_later", messageId: 3 },
    },
  ]);
  expect([...shown.values()]).toEqual([unreads(bug, [1]), unreads(fixed, [3, 4], [3])]);
});
