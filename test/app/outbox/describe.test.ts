import { expect, test } from "vitest";
import { describeAction, textOf } from "../../../app/outbox/describe.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { VISIBILITY } from "../../../sw/model/topics.ts";

const names = {
  conversation: ({ kind, topic }) => (kind === "direct" ? "Theo" : `#design > ${topic}`),
  channel: () => "design",
  user: () => "Theo",
  file: () => "plan.pdf",
  time: () => "noon",
};
const conversation = topicNarrow(7, "logo");
const move = { kind: "move", conversation, mode: "change_all" };

test.each([
  [{ kind: "send", conversation }, "Post to #design > logo"],
  [{ kind: "upload" }, "Upload plan.pdf"],
  [
    { kind: "edit", conversation: directNarrow([10], 9) },
    "Edit a message in your conversation with Theo",
  ],
  [{ kind: "delete", conversation }, "Delete a message in #design > logo"],
  [
    { kind: "delete", conversation, isDuplicate: true },
    "Remove the second copy of a message in #design > logo",
  ],
  [{ ...move, to: topicNarrow(7, "✔ logo") }, "Resolve #design > logo"],
  [{ ...move, to: topicNarrow(7, "mark") }, "Move #design > logo to #design > mark"],
  [
    { ...move, mode: "change_one", to: topicNarrow(7, "✔ logo") },
    "Move a message from #design > logo to #design > ✔ logo",
  ],
  [
    { kind: "react", conversation, emoji: { emoji_name: "tada" }, isOn: false },
    "Remove your :tada: reaction in #design > logo",
  ],
  [{ kind: "read", messageIds: [1] }, "Mark 1 message as read"],
  [{ kind: "unread", messages: [{}, {}] }, "Mark 2 messages as unread"],
  [{ kind: "unread", messages: [], rest: {} }, "Mark messages as unread"],
  [{ kind: "visibility", conversation, policy: VISIBILITY.followed }, "Follow #design > logo"],
  [{ kind: "muteUser", isOn: false }, "Unmute Theo"],
  [{ kind: "subscription", isOn: false }, "Unsubscribe from #design"],
  [{ kind: "createChannel", name: "ops", isPrivate: true }, "Create the private channel #ops"],
  [{ kind: "channelSettings", settings: { pin_to_top: false } }, "Unpin #design"],
  [{ kind: "status", status: { status_text: "", emoji_name: "" } }, "Clear your status"],
  [{ kind: "schedule", conversation }, "Schedule a message to #design > logo for noon"],
])("action %# is described in words", (action, words) => {
  expect(describeAction(action, names)).toBe(words);
});

test("a poll's entry shows what the user typed, and never its JSON", () => {
  const entry = (fields) => ({ kind: "submessage", content: JSON.stringify(fields) });
  expect(textOf(entry({ type: "new_option", idx: 1, option: "Friday" }))).toBe("Friday");
  expect(textOf(entry({ type: "vote", key: "9,1", vote: 1 }))).toBe("");
});
