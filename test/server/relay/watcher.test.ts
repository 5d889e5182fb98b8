import { describe, expect, test } from "vitest";
import { DAY, MINUTE } from "../../../sw/model/clock.ts";
import { CHANNEL_IDS, LOGINS } from "../../support/demo.ts";
import { startRelay, textsPushed } from "./support.ts";

const { member, colleague } = LOGINS;
const { design } = CHANNEL_IDS;
const MENTION = `@**${member.name}**`;

const markRead = (demo, messages) =>
  demo.member.post("/messages/flags", { messages, op: "add", flag: "read" });

async function startWatching(demoOptions) {
  const relay = await startRelay(demoOptions);
  const device = await relay.subscribe();
  await relay.reach("live");
  return { relay, device, demo: relay.demo };
}

test.each([277, 371, 498])("a direct message is pushed at level %i", async (featureLevel) => {
  const relay = await startRelay({ featureLevel });
  await relay.message("From before");
  const device = await relay.subscribe();
  const messageId = await relay.message("Tea & **cake**?");

  const { payload, headers } = await device.nextPush();
  expect(payload).toEqual({
    type: "message",
    server: relay.demo.origin,
    userId: member.id,
    messageId,
    timestamp: expect.any(Number),
    reason: "direct",
    conversation: { kind: "direct", userIds: [colleague.id] },
    title: colleague.name,
    senderId: colleague.id,
    senderName: colleague.name,
    text: "Tea & cake?",
    withdrawnIds: [],
  });
  expect(headers.get("Urgency")).toBe("high");
  expect(Number(headers.get("TTL"))).toBeGreaterThan(86_000);
  expect(await textsPushed(relay, device)).toEqual([]);
});

test("the relay only reads: it reports no presence and marks nothing", async () => {
  const { relay, device, demo } = await startWatching();
  await textsPushed(relay, device);
  await relay.stop();
  const writes = demo.faults.log.filter(({ method }) => method !== "GET");
  expect(writes.map(({ method, path }) => `${method} ${path}`)).toEqual([
    "POST /register",
    "DELETE /events",
  ]);
  expect(await demo.member.messages({ is: "unread" })).toHaveLength(1);
});

test("changes to settings, channels, topics and muted people apply at once", async () => {
  const { relay, device, demo } = await startWatching();
  const say = (topic, text) => demo.colleague.send(design, topic, text);
  const setTopic = (topic, visibility_policy) =>
    demo.member.post("/user_topics", { stream_id: design, topic, visibility_policy });

  await say("a", "quiet by default");
  await setTopic("A", 3);
  await say("a", "followed");
  await demo.member.patch("/settings", { enable_stream_push_notifications: true });
  await say("b", "all channels");
  await setTopic("b", 1);
  await say("b", "muted topic");
  const subscription_data = [{ stream_id: design, property: "is_muted", value: true }];
  await demo.member.post("/users/me/subscriptions/properties", { subscription_data });
  await say("c", "muted channel");
  await say("c", MENTION);
  await demo.member.post(`/users/me/muted_users/${LOGINS.admin.id}`);
  await demo.admin.sendDirect([member.id], "muted person");

  expect(await textsPushed(relay, device)).toEqual(["followed", "all channels", `@${member.name}`]);
});

test("an edit notifies only when it brings in a mention, even while the relay is down", async () => {
  const { relay, device, demo } = await startWatching();
  await demo.member.patch("/settings", { automatically_follow_topics_where_mentioned: false });
  const edit = (id, content) => demo.colleague.patch(`/messages/${id}`, { content });
  const first = await demo.colleague.send(design, "a", "one");
  const second = await demo.colleague.send(design, "b", "two");

  await edit(first, `one ${MENTION}`);
  expect((await device.nextPush()).payload).toMatchObject({ messageId: first, reason: "mention" });
  await edit(first, `one, again ${MENTION}`);
  expect(await textsPushed(relay, device)).toEqual([]);

  await relay.stop();
  await edit(first, `one, once more ${MENTION}`);
  await edit(second, `two ${MENTION}`);
  await relay.start();
  await relay.reach("live");
  expect(await textsPushed(relay, device)).toEqual([`two @${member.name}`]);
});

test("withdrawals are never pushed alone; they ride on the next push, once", async () => {
  const { relay, device, demo } = await startWatching();
  const read = await relay.message();
  const deleted = await relay.message();
  const edited = await demo.colleague.send(design, "a", MENTION);
  const kept = await relay.message();
  await expect.poll(() => device.pushes).toHaveLength(4);

  await markRead(demo, [read]);
  await demo.colleague.delete(`/messages/${deleted}`);
  await demo.colleague.patch(`/messages/${edited}`, { content: "Never mind" });
  await relay.message();
  await relay.message();
  await expect.poll(() => device.pushes).toHaveLength(6);
  await relay.stop();
  await markRead(demo, [kept]);
  await relay.message();
  await relay.start();

  await expect
    .poll(() => device.pushes.slice(4).map(({ payload }) => payload.withdrawnIds))
    .toEqual([[read, deleted, edited], [], [kept]]);
});

describe("catching up", () => {
  test("after a dead queue, what came meanwhile is pushed once, unless it was read", async () => {
    const { relay, device, demo } = await startWatching();
    const register = demo.faults.hold("POST /register");
    const fetching = demo.faults.hold("GET /messages");
    demo.expireQueues();
    await register.reached;
    await relay.message("with no queue");
    await markRead(demo, [await relay.message("read elsewhere")]);
    register.release();
    await fetching.reached;
    await relay.message("both queued and fetched");
    fetching.release();

    expect(await textsPushed(relay, device)).toEqual(["with no queue", "both queued and fetched"]);
  });

  test("an outage keeps the queue", async () => {
    const { relay, device, demo } = await startWatching();
    demo.faults.setOffline(true);
    await relay.reach("connecting");
    await relay.message("during");
    demo.faults.heal();
    expect(await textsPushed(relay, device)).toEqual(["during"]);
    expect(demo.faults.requests("POST /register")).toHaveLength(1);
  });

  test("a large backlog becomes a summary and each conversation's newest", async () => {
    const { relay, device, demo } = await startWatching();
    await relay.stop();
    await demo.admin.sendDirect([member.id], "buried");
    for (let count = 1; count <= 600; count++) await relay.message(`Number ${count}`);
    await relay.start();
    await relay.reach("live");
    expect(await textsPushed(relay, device)).toMatchObject([
      { type: "summary", count: 599 },
      "buried",
      "Number 600",
    ]);
  });

  test("messages over a day old are only counted", async () => {
    const { relay, device } = await startWatching();
    await relay.stop();
    await relay.message();
    await relay.message();
    relay.skipTime(2 * DAY);
    await relay.start();
    await expect.poll(() => device.attempts).toHaveLength(1);
    expect(device.pushes[0].payload).toMatchObject({ type: "summary", count: 2 });
  });
});

describe("where a queue would silence Zulip's own notifications", () => {
  test("with presence off, a message is pushed and no queue is held", async () => {
    const relay = await startRelay();
    await relay.demo.admin.patch("/realm", { presence_disabled: true });
    const device = await relay.subscribe();
    await relay.reach("polling");
    await relay.message("No queue");
    expect(await textsPushed(relay, device)).toEqual(["No queue"]);
    expect(relay.queues()).toEqual([]);
    expect(relay.demo.faults.requests("GET /events")).toEqual([]);
  });

  test("the queue goes when presence is turned off, and returns with it", async () => {
    const { relay, device, demo } = await startWatching();
    await demo.admin.patch("/realm", { presence_disabled: true });
    await relay.reach("polling");
    expect(relay.queues()).toEqual([]);

    await demo.admin.patch("/realm", { presence_disabled: false });
    relay.skipTime(6 * MINUTE);
    await relay.reach("live");
    expect(relay.queues()).toHaveLength(1);
    expect(await textsPushed(relay, device)).toEqual([]);
  });

  test("with online push off, nothing is pushed while the user is at Zulip", async () => {
    const { relay, device, demo } = await startWatching();
    await demo.member.patch("/settings", { enable_online_push_notifications: false });
    await relay.reach("polling");
    expect(relay.queues()).toEqual([]);

    await demo.member.post("/users/me/presence", { status: "active" });
    const id = await relay.message("while present");
    const anchors = () => demo.faults.requests("GET /messages").map(({ params }) => params.anchor);
    await expect.poll(anchors).toContain(String(id));
    relay.skipTime(4 * MINUTE);
    await relay.message("while away");
    expect(await textsPushed(relay, device)).toEqual(["while away"]);
  });
});

test("a revoked key ends the watch, and not even the open poll's message is pushed", async () => {
  const { relay, device, demo } = await startWatching();
  await expect.poll(() => demo.faults.requests("GET /events")).toHaveLength(1);
  await demo.member.post("/users/me/api_key/regenerate");
  await relay.message();
  await expect.poll(async () => (await relay.call(device, "GET")).status).toBe(404);
  expect(await relay.health()).toEqual({ live: 0, polling: 0, connecting: 0 });
  expect(device.attempts).toEqual([]);
});
