import { describe, expect, test } from "vitest";
import { DAY, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { ALL, channelNarrow, directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { readConversations } from "../../../sw/store/read-messages.ts";
import { CATCH_UP_MESSAGES } from "../../../sw/sync/catch-up.ts";
import { FEATURE_LEVELS, startDevice, startEngine } from "../../support/engine.ts";
import { QUIETLY, texts } from "./support.ts";

const BUG = topicNarrow(7, "bug");

async function createPrivate(demo, principals = [8]) {
  await demo.admin.post("/users/me/subscriptions", {
    subscriptions: [{ name: "leads" }],
    invite_only: true,
    history_public_to_subscribers: true,
    principals,
  });
  return demo.org.lastIds.channel;
}

describe.each(FEATURE_LEVELS)("at feature level %i", (featureLevel) => {
  test("after a dead queue it is updating until all that was missed shows", async () => {
    const { device, demo, member } = await startEngine({ featureLevel });
    const ids = [];
    for (const text of ["edited", "deleted", "moved", "read"])
      ids.push(await demo.admin.send(7, "bug", text));
    await device.advance();
    device.killWorker();
    demo.expireQueues();
    await demo.admin.patch(`/messages/${ids[0]}`, { content: "edited now" });
    await demo.admin.delete(`/messages/${ids[1]}`);
    await demo.admin.patch(`/messages/${ids[2]}`, {
      ...QUIETLY,
      topic: "other",
      propagate_mode: "change_one",
    });
    await demo.admin.post(`/messages/${ids[3]}/reactions`, { emoji_name: "tada" });
    await demo.member.post("/messages/flags", { messages: [ids[3]], op: "add", flag: "read" });
    const posted = await demo.admin.send(7, "bug", "posted");

    const hold = demo.faults.hold("GET /messages");
    await device.restartWorker();
    expect(member.status()).toBe("updating");
    expect(texts(await member.messages(BUG))).toEqual(["edited", "deleted", "moved", "read"]);
    expect(await member.coverage(ALL)).toEqual({ known: [[0, ids[3]]], checked: [] });

    hold.release();
    await device.advance();
    expect(member.status()).toBe("current");
    expect(await member.messages(BUG)).toMatchObject([
      { html: "<p>edited now</p>", editedAt: expect.any(Number), movedAt: undefined },
      { reactions: [{ emoji_name: "tada" }] },
      { id: posted },
    ]);
    expect(await member.messages(topicNarrow(7, "other"))).toMatchObject([
      { editedAt: undefined, movedAt: expect.any(Number) },
    ]);
    expect(await member.unreadIds()).toEqual([ids[0], ids[2], posted]);
  });

  test("messages that move out of sight go, and come back when they move into it", async () => {
    const { device, demo, member } = await startEngine({ featureLevel });
    const leads = await createPrivate(demo);
    const ids = [await demo.admin.send(7, "bug", "one"), await demo.admin.send(7, "bug", "two")];
    await demo.admin.patch(`/messages/${ids[0]}`, { ...QUIETLY, stream_id: leads });
    await device.advance();
    expect([
      await member.messages(),
      await member.unreadIds(),
      await member.read(readConversations),
    ]).toEqual([[], [], []]);

    await demo.admin.patch(`/messages/${ids[0]}`, { ...QUIETLY, stream_id: 7 });
    await device.advance();
    expect(texts(await member.messages(BUG))).toEqual(["one", "two"]);
  });

  test.each([true, false])(
    "a channel that is lost takes its history along (queue alive: %s)",
    async (isAlive) => {
      const { device, demo, member } = await startEngine({ featureLevel });
      const leads = await createPrivate(demo, [8, 9]);
      await demo.admin.send(leads, "budget", "secret");
      await device.advance();
      await member.load(channelNarrow(leads));
      await member.saveDraft(topicNarrow(leads, "budget"), "mine");
      if (!isAlive) demo.expireQueues();
      await demo.admin.delete("/users/me/subscriptions", {
        subscriptions: ["leads"],
        principals: [9],
      });
      await device.advance(5 * SECOND);

      expect(await member.messages(channelNarrow(leads))).toEqual([]);
      expect(await member.coverage(channelNarrow(leads))).toEqual({ known: [], checked: [] });
      expect(await member.unreadIds()).toEqual([]);
      expect(await member.drafts()).toHaveLength(1);
    },
  );
});

test.each([371, 498])(
  "an archived channel keeps its history at level %i, through a register too",
  async (featureLevel) => {
    const { device, demo, member } = await startEngine({ featureLevel });
    await demo.admin.send(7, "bug", "kept");
    await demo.admin.delete("/streams/7");
    for (let round = 0; round < 2; round++) {
      await device.advance(5 * SECOND);
      expect(await member.read((tx) => tx.get("channels", 7))).toMatchObject({ is_archived: true });
      expect(texts(await member.messages(BUG))).toEqual(["kept"]);
      demo.expireQueues();
    }
  },
);

test("on Zulip 9, archiving ends access, and takes the history along", async () => {
  const { device, demo, member } = await startEngine({ featureLevel: 277 });
  await demo.admin.send(7, "bug", "gone");
  await demo.admin.delete("/streams/7");
  await device.advance();
  expect(await member.messages(BUG)).toEqual([]);
});

test("rejoining a channel rechecks what was received before leaving it", async () => {
  const { device, demo, member } = await startEngine();
  await demo.admin.send(7, "bug", "received");
  await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design"] });
  const unheard = await demo.admin.send(7, "bug", "not received");
  await demo.admin.patch(`/messages/${unheard}`, { ...QUIETLY, topic: "fixed" });
  await demo.member.post("/users/me/subscriptions", { subscriptions: [{ name: "design" }] });
  await device.advance();
  expect(await member.messages()).toMatchObject([{ conversation: { topic: "fixed" } }]);
});

test("flag events that the server merged wrongly are put right", async () => {
  const { device, demo, member } = await startEngine();
  const [a, b] = [await demo.admin.send(7, "bug", "a"), await demo.admin.send(7, "bug", "b")];
  await device.advance();
  device.killWorker();
  await device.advance();
  for (const [id, op] of [
    [a, "add"],
    [a, "remove"],
    [b, "add"],
  ]) {
    await demo.member.post("/messages/flags", { messages: [id], op, flag: "read" });
  }
  await device.restartWorker();
  expect(await member.unreadIds()).toEqual([a]);
});

test("a star on a message that was not kept current fetches it", async () => {
  const { device, demo, member } = await startEngine();
  await demo.admin.post("/users/me/subscriptions", { subscriptions: [{ name: "garden" }] });
  const id = await demo.admin.send("garden", "roses", "old");
  await device.advance();
  await device.ask.loadMessage({ accountId: member.id, messageId: id });
  expect((await member.coverage({ kind: "starred" })).checked).toEqual([]);
  await member.load({ kind: "starred" });
  await demo.admin.patch(`/messages/${id}`, { content: "new" });
  await member.act({ kind: "star", messageId: id, isOn: true });
  await device.advance(10 * SECOND);
  expect(texts(await member.messages({ kind: "starred" }))).toEqual(["new"]);
});

test("a recheck that finds nothing changed writes no message", async () => {
  const { device, demo, member } = await startEngine({ mode: "still" });
  await device.advance(MINUTE);
  const count = (await member.messages()).length;
  device.notices.length = 0;
  demo.expireQueues();
  await device.advance(MINUTE);

  expect(count).toBeGreaterThan(50);
  expect(demo.faults.requests("POST /register")).toHaveLength(2);
  expect(
    device.notices.filter(
      ({ changes }) => changes?.messages ?? changes?.users ?? changes?.channels,
    ),
  ).toEqual([]);
});

test("one event writes in proportion to itself", async () => {
  const { device, demo } = await startEngine({ mode: "still" });
  await device.advance(MINUTE);
  device.notices.length = 0;
  const id = await demo.colleague.send(7, "bug", "one more");
  await device.advance();

  expect(device.notices.flatMap(({ changes }) => changes ?? [])).toEqual([
    {
      messages: [id],
      conversations: ["topic:7:bug"],
      unreads: ["topic:7:bug"],
      state: ["queue"],
      searchBacklog: [id],
    },
  ]);
});

test("a long absence is caught up within bounds, and leaves a gap that fills on demand", async () => {
  const { device, demo, member } = await startEngine();
  const before = await demo.admin.send(7, "bug", "before");
  await device.advance();
  device.killWorker();
  await device.advance(7 * DAY);
  const direct = await demo.admin.sendDirect([9], "waiting all week");
  const template = demo.org.messages[0];
  for (let count = 0; count < CATCH_UP_MESSAGES + 100; count++) {
    const id = ++demo.org.lastIds.message;
    demo.org.messages.push({ ...template, id });
    demo.org.accounts.get(9).flags.set(id, 1);
  }
  await device.restartWorker();
  await device.advance(MINUTE);

  expect(member.status()).toBe("current");
  expect(await member.read((tx) => tx.count("messages"))).toBeLessThanOrEqual(CATCH_UP_MESSAGES);
  expect(await member.messages(directNarrow([8], 9))).toMatchObject([{ id: direct }]);
  const [old, recent] = (await member.coverage(ALL)).known;
  expect([old, recent[1]]).toEqual([[0, before], Infinity]);
  expect(recent[0]).toBeGreaterThan(direct + 100);

  await member.load(ALL, { anchor: recent[0], before: 2000 });
  expect((await member.coverage(ALL)).known).toEqual([[0, Infinity]]);
});

test("the feed that a user received does not vouch for what was said before they joined", async () => {
  const { device, demo } = startDevice();
  await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design"] });
  await demo.admin.send(7, "bug", "before joining");
  const last = await demo.admin.send(1, "lunch", "received");
  const member = await device.logIn(demo);
  await member.act({ kind: "subscription", channelId: 7, isOn: true });
  await device.advance();
  expect(await member.coverage(BUG)).toEqual({ known: [[last + 1, Infinity]], checked: [] });

  await member.load(BUG);
  demo.expireQueues();
  await device.advance(5 * SECOND);
  expect(texts(await member.messages(BUG))).toEqual(["before joining"]);
});

test("background work keeps to a quarter of the rate limit, and the user's own requests skip the line", async () => {
  const { device, demo, member } = await startEngine();
  await device.advance(MINUTE);
  demo.faults.log.length = 0;
  const session = await device.engine.session(member.id);
  let done = 0;
  for (let count = 0; count < 200; count++)
    session.request(async () => done++, "background").catch(() => undefined);
  await device.advance(MINUTE);
  expect(done).toBe(50);

  await member.load(BUG);
  expect(demo.faults.requests("GET /messages")).toHaveLength(1);
});
