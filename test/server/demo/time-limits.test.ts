import { expect, test } from "vitest";
import { DAY, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { setUp } from "./set-up.ts";

test("a member may move only the recent part of an old topic", async () => {
  const { member, admin, clock } = await setUp();
  await member.send("design", "old", "First");
  await clock.advance(8 * DAY);
  const id = await member.send("design", "old", "Second");
  const move = { topic: "new", propagate_mode: "change_all" };
  expect(await member.call("PATCH", `/messages/${id}`, move)).toMatchObject({
    code: "MOVE_MESSAGES_TIME_LIMIT_EXCEEDED",
    first_message_id_allowed_to_move: id,
  });
  await admin.patch(`/messages/${id}`, move);
  expect(await member.messages({ topic: "old" })).toEqual([]);
});

test("a scheduled message that can no longer be sent is marked as failed", async () => {
  const { member, admin, clock, events } = await setUp();
  const scheduled_delivery_timestamp = (clock.now() + MINUTE) / SECOND;
  const message = { type: "stream", to: 7, topic: "", content: "Later" };
  await member.post("/scheduled_messages", { ...message, scheduled_delivery_timestamp });
  await admin.patch("/realm", { mandatory_topics: true });
  await clock.advance(MINUTE);
  expect((await events()).at(-1)).toMatchObject({ scheduled_message: { failed: true } });
  expect(await member.messages()).toEqual([]);
});

test("a temporary URL lasts a minute", async () => {
  const { member, clock, fetch, origin } = await setUp();
  const { url } = await member.get(await member.upload(new File(["Hi"], "é 灯.txt")));
  expect(await (await fetch(origin + url)).text()).toBe("Hi");
  await clock.advance(MINUTE);
  expect((await fetch(origin + url)).ok).toBe(false);
});
