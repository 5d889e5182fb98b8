import { expect, test } from "vitest";
import { summarizeUnsent, unsentTexts } from "../../../app/outbox/unsent.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";

const conversation = topicNarrow(7, "logo");
const intent = (state, kind, content, createdAt = 0) => ({
  state,
  createdAt,
  action: { kind, conversation, content },
});
const holder = {
  drafts: new Map([["key", { narrow: conversation, topic: "", content: "draft", savedAt: 2 }]]),
  edits: new Map([[5, { messageId: 5, conversation, content: "being edited", base: "old" }]]),
  intents: [
    intent("done", "send", "delivered"),
    intent("refused", "edit", "refused", 1),
    intent("sending", "send", "in doubt", 3),
    intent("waiting", "submessage", "{}"),
    { state: "waiting", action: { kind: "read", messageIds: [1] } },
  ],
};

test("every text that the server may lack is listed, oldest first", () => {
  expect(unsentTexts(holder).map(({ kind, content }) => [kind, content])).toEqual([
    ["Unsent edit", "refused"],
    ["Draft", "draft"],
    ["Unsent message", "in doubt"],
    ["Unsaved edit", "being edited"],
  ]);
});

test("the summary counts what a logout would lose", () => {
  expect(summarizeUnsent(holder)).toBe(
    "1 draft, 1 unsaved edit, 2 unsent messages and 1 waiting change",
  );
  expect(
    summarizeUnsent({ drafts: new Map(), edits: new Map(), intents: holder.intents.slice(0, 1) }),
  ).toBe("");
});
