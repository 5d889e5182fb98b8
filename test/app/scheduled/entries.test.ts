import { expect, test } from "vitest";
import { messageEntries } from "../../../app/scheduled/entries.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";

const stored = (id, fields = {}) => ({
  scheduled_message_id: id,
  to: [9, 10],
  content: `stored ${id}`,
  scheduled_delivery_timestamp: id,
  failed: false,
  ...fields,
});
const conversation = topicNarrow(7, "later");

test("pending changes lie over the server's list, and nothing shows twice", () => {
  const intents = [
    { id: "a", action: { kind: "schedule", conversation, content: "new", deliverAt: 9 } },
    {
      id: "b",
      resultId: 1,
      action: { kind: "schedule", conversation, content: "stored 1", deliverAt: 1 },
    },
    {
      id: "c",
      action: { kind: "reschedule", scheduledId: 2, conversation, content: "edited", deliverAt: 8 },
    },
    { id: "d", action: { kind: "unschedule", scheduledId: 3 } },
  ];
  expect(
    messageEntries([stored(1), stored(2), stored(3), stored(4, { failed: true })], intents, 9),
  ).toMatchObject([
    { content: "stored 1" },
    { content: "stored 4", hasFailed: true, conversation: { userIds: [10] } },
    { content: "edited", serverId: 2 },
    { content: "new", serverId: undefined },
  ]);
});

test("a message whose event comes before its answer shows once", () => {
  const action = { kind: "schedule", conversation, content: "stored 2", deliverAt: 2 };
  const sending = (afterId) => [{ id: "a", action, attempt: { afterId } }];
  expect(messageEntries([stored(2)], sending(1), 9)).toMatchObject([{ serverId: 2 }]);
  // One that was there before the attempt is another message.
  expect(messageEntries([stored(2)], sending(2), 9)).toHaveLength(2);
});
