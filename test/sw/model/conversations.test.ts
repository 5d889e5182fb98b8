import { describe, expect, test } from "vitest";
import { listConversations, shortlist } from "../../../sw/model/conversations.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { undoneMove } from "../../../sw/model/undone-move.ts";

const topic = (name) => topicNarrow(7, name);
const stored = ["c", "b", "a"].map((name, index) => ({
  conversation: topic(name),
  lastId: 30 - 10 * index,
  senderIds: [index + 2],
}));
const intent = (action, state = "waiting") => ({
  id: "x",
  order: 1,
  createdAt: 5000,
  state,
  action,
});
const move = (from, to, mode = "change_all") => ({
  kind: "move",
  messageId: 15,
  conversation: topic(from),
  to: topic(to),
  mode,
});

describe("listConversations", () => {
  const names = (intents, unreads = []) =>
    listConversations(stored, intents, unreads, 1).map(({ conversation }) => conversation.topic);

  test.each([
    ["a rename keeps the place", intent(move("b", "✔ b")), ["c", "✔ b", "a"]],
    ["a change of case shows", intent(move("b", "B")), ["c", "B", "a"]],
    ["a merge lists one topic", intent(move("c", "a")), ["a", "b"]],
    ["a partial move lists both", intent(move("b", "d", "change_one")), ["c", "b", "d", "a"]],
    ["a refused move changes nothing", intent(move("b", "d"), "refused"), ["c", "b", "a"]],
    [
      "an unsent message leads",
      intent({ kind: "send", conversation: topic("a") }),
      ["a", "c", "b"],
    ],
  ])("%s", (_, pending, expected) => {
    expect(names([pending])).toEqual(expected);
  });

  test("an unread conversation is listed though it was not read from the store", () => {
    expect(names([], [{ conversation: topic("old"), ids: [1] }])).toEqual(["c", "b", "a", "old"]);
  });
});

describe("shortlist", () => {
  const all = [..."abcdefg"].map(topic);
  const pick = (current?) =>
    shortlist(all, { few: 2, most: 4, isUnread: (each) => each.topic >= "d", current })
      .map((each) => each.topic)
      .join("");

  test("takes the latest few, then unread ones up to the limit", () => {
    expect(pick()).toBe("abde");
  });

  test("always has the conversation in view, once", () => {
    expect([pick(topic("B")), pick(topic("g")), pick(topic("z"))]).toEqual([
      "abde",
      "abdeg",
      "zabde",
    ]);
  });
});

test("a view goes back only at the moment that its move is refused", () => {
  const [waiting, refused] = [[intent(move("a", "b"))], [intent(move("a", "b"), "refused")]];
  expect(undoneMove(topic("b"), waiting, refused)).toEqual(topic("a"));
  expect(undoneMove(topic("c"), waiting, refused)).toBeUndefined();
  expect(undoneMove(topic("b"), refused, refused)).toBeUndefined();
  expect(undoneMove(topic("b"), waiting, [])).toBeUndefined();
});
