import { expect, test } from "vitest";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { unsentMessages } from "../../../sw/model/unsent.ts";

const send = (topic) => ({
  state: "waiting",
  action: { kind: "send", conversation: topicNarrow(7, topic) },
});
const move = (from, to, mode = "change_all", state = "waiting") => ({
  state,
  action: { kind: "move", conversation: topicNarrow(7, from), to: topicNarrow(7, to), mode },
});

test.each([
  ["follows a later move", [send("a"), send("x"), move("A", "b")], ["b", "x"]],
  ["follows several", [send("a"), move("a", "b", "change_later"), move("b", "c")], ["c"]],
  ["stays behind an earlier move", [move("a", "b"), send("a")], ["a"]],
  ["stays when one message moves", [send("a"), move("a", "b", "change_one")], ["a"]],
  ["stays when the move is refused", [send("a"), move("a", "b", "change_all", "refused")], ["a"]],
])("an unsent message %s", (_name, intents, topics) => {
  expect(unsentMessages(intents).map(({ action }) => action.conversation.topic)).toEqual(topics);
});
