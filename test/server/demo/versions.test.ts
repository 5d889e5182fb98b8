import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { lanternIcon } from "../../../server/demo/media/pictures.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { setUp } from "./set-up.ts";

describe("as Zulip 9", () => {
  const start = () => setUp({ featureLevel: 277 });

  test("has no empty topic", async () => {
    const { member, admin, snapshot } = await start();
    expect(snapshot).not.toHaveProperty("realm_empty_topic_display_name");
    await expect(member.send("design", "", "Hi")).rejects.toThrow("Topic can't be empty");
    await member.send("design", "(no topic)", "Hi");
    await member.send("design", "general chat", "Hi");
    expect((await member.messages()).map((m) => m.subject)).toEqual(["(no topic)", "general chat"]);
    await admin.patch("/realm", { mandatory_topics: true });
    await expect(member.send("design", "(no topic)", "Hi")).rejects.toThrow("Topics are required");
  });

  test("has integer policies in place of groups", async () => {
    const { member, admin, snapshot, events } = await start();
    expect(snapshot).toMatchObject({
      realm_edit_topic_policy: 5,
      realm_delete_own_message_policy: 5,
    });
    expect(snapshot).not.toHaveProperty("realm_can_delete_own_message_group");
    expect(snapshot.subscriptions[0]).toMatchObject({ name: "announce", stream_post_policy: 2 });
    expect(snapshot.subscriptions[0]).not.toHaveProperty("can_send_message_group");
    await admin.patch("/realm", { delete_own_message_policy: 2 });
    expect(await events()).toMatchObject([{ property: "delete_own_message_policy", value: 2 }]);
    const id = await member.send("design", "a", "Hi");
    await expect(member.delete(`/messages/${id}`)).rejects.toThrow("permission");
  });

  test("fetches by anchor only, and counts a move as an edit", async () => {
    const { member } = await start();
    const id = await member.send("design", "a", "Hi");
    await expect(member.get("/messages", { message_ids: [id] })).rejects.toThrow("Missing");
    await member.patch(`/messages/${id}`, { topic: "b" });
    const { message } = await member.get(`/messages/${id}`);
    expect(message.last_edit_timestamp).toBeTypeOf("number");
    expect(message).not.toHaveProperty("last_moved_timestamp");
  });

  test("puts an archived channel out of reach", async () => {
    const { member, admin, events } = await start();
    const id = await member.send("design", "a", "Hi");
    await admin.delete("/streams/7");
    const [event] = await events("stream");
    expect(event).toMatchObject({ op: "delete", streams: [{ stream_id: 7, name: "design" }] });
    expect(event).not.toHaveProperty("stream_ids");
    await expect(member.get(`/messages/${id}`)).rejects.toThrow("Invalid message");
  });
});

describe("as Zulip 12", () => {
  const start = (params = {}) => setUp({ featureLevel: 498 }, params);

  test("lets a channel's topics policy override the organization's", async () => {
    const { member, admin, events } = await start();
    await admin.patch("/realm", { topics_policy: "disable_empty_topic" });
    const data = { topics_policy: "disable_empty_topic", mandatory_topics: true };
    expect(await events()).toMatchObject([{ op: "update_dict", data }]);
    await expect(member.send("design", "", "Hi")).rejects.toThrow("not allowed");
    await admin.patch("/streams/7", { topics_policy: "empty_topic_only" });
    await member.send("design", "", "Hi");
    await expect(member.send("design", "named", "Hi")).rejects.toThrow("Only the general chat");
  });

  test("keeps a queue for as long as it was asked to", async () => {
    const { snapshot, clock, events } = await start({ idle_queue_timeout: '"mobile"' });
    expect(snapshot.idle_queue_timeout_secs).toBe(43_200);
    await clock.advance(11 * HOUR);
    expect(await events()).toEqual([]);
    await clock.advance(HOUR);
    await expect(events()).rejects.toThrow("BAD_EVENT_QUEUE_ID");
  });

  test("refuses an edit of content that has changed since", async () => {
    const { member } = await start();
    const path = `/messages/${await member.send("design", "a", "One")}`;
    const prev_content_sha256 = createHash("sha256").update("One").digest("hex");
    await member.patch(path, { content: "Two", prev_content_sha256 });
    const again = member.patch(path, { content: "Three", prev_content_sha256 });
    await expect(again).rejects.toThrow("EXPECTATION_MISMATCH");
  });

  test("archives and unarchives with an update", async () => {
    const { admin, events } = await start();
    await admin.delete("/streams/7");
    await admin.patch("/streams/7", { is_archived: false });
    expect(await events("stream")).toMatchObject([
      { op: "update", property: "is_archived", value: true },
      { op: "update", property: "is_archived", value: false },
    ]);
  });

  test("has the newer forms of reactions, presence and media", async () => {
    const { member, colleague, events } = await start();
    const image = await member.upload(
      new File([lanternIcon.bytes()], "a.png", { type: "image/png" }),
    );
    const sound = await member.upload(new File(["…"], "a.mp3", { type: "audio/mpeg" }));
    const id = await member.send("design", "a", `![a](${image}) ![b](${sound})`);
    expect((await events("message"))[0].message.content).toMatch(
      /<img [^>]*"inline-image.*<audio /,
    );
    await colleague.post(`/messages/${id}/reactions`, { emoji_name: "tada" });
    expect((await events("reaction"))[0]).not.toHaveProperty("user");
    await colleague.post("/users/me/presence", { status: "active" });
    expect((await events("presence"))[0].presences[10]).toHaveProperty("active_timestamp");
  });

  test("delivers a reminder on the clock", async () => {
    const { member, clock } = await start();
    const message_id = await member.send("design", "a", "Order wicks");
    const scheduled_delivery_timestamp = (clock.now() + 40 * DAY) / SECOND;
    await member.post("/reminders", { message_id, scheduled_delivery_timestamp });
    await clock.advance(40 * DAY - MINUTE);
    expect((await member.get("/reminders")).reminders).toHaveLength(1);
    await clock.advance(MINUTE);
    expect((await member.get("/reminders")).reminders).toEqual([]);
    expect((await member.messages({ is: "dm" }))[0].content).toContain("Order wicks");
  });
});
