import { describe, expect, test } from "vitest";
import { placeholderUrl } from "../../../sw/model/attachments.ts";
import { HOUR, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { discardIntent, retryIntent } from "../../../sw/store/revise-intents.ts";
import { FEATURE_LEVELS, startEngine } from "../../support/engine.ts";

const BUG = topicNarrow(7, "bug");
const TADA = { emoji_name: "tada", emoji_code: "1f389", reaction_type: "unicode_emoji" };
const isChange = ({ method, path }) =>
  method !== "GET" && path !== "/events" && path !== "/register";

/** Offline, with one message of the user's own and two unread ones stored. */
async function startOffline(options = {}) {
  const setup = await startEngine(options);
  const { demo, device } = setup;
  const ids = [
    await demo.member.send(7, "bug", "mine"),
    await demo.colleague.send(7, "bug", "one"),
    await demo.colleague.send(7, "bug", "two"),
  ];
  await device.advance();
  await device.setOnline(false);
  demo.faults.log.length = 0;
  const own = { messageId: ids[0], conversation: BUG };
  return { ...setup, ids, own, onServer: () => demo.org.messages.find(({ id }) => id === ids[0]) };
}

describe.each(FEATURE_LEVELS)("at feature level %i", (featureLevel) => {
  test("actions made offline arrive after a restart, though every first answer is lost", async () => {
    const { device, demo, member, ids, own, onServer } = await startOffline({ featureLevel });
    const move = {
      to: topicNarrow(7, "✔ bug"),
      mode: "change_all",
      notifyOld: false,
      notifyNew: false,
    };
    await member.act({ kind: "edit", ...own, content: "mine, edited", base: "mine" });
    await member.act({ kind: "react", ...own, emoji: TADA, isOn: true });
    await member.act({ kind: "star", messageId: ids[1], isOn: true });
    await member.act({ kind: "read", messageIds: [ids[1]] });
    await member.act({ kind: "muteUser", userId: 11, isOn: true });
    await member.act({ kind: "move", ...own, ...move });
    const seen = new Set();
    const isFirstTry = (request) => {
      const key = JSON.stringify([request.path, request.params]);
      return isChange(request) && !seen.has(key) && !!seen.add(key);
    };
    demo.faults.fail(isFirstTry, "drop-answer", { times: Infinity });
    await device.restartWorker();
    await device.setOnline(true);
    await device.advance(2 * MINUTE);

    expect(await member.intents()).toEqual([]);
    expect(onServer()).toMatchObject({
      content: "mine, edited",
      topic: "✔ bug",
      reactions: [TADA],
    });
    expect(onServer().edits).toHaveLength(2);
    expect(await member.state("starredIds")).toEqual([ids[1]]);
    expect(await member.unreadIds()).not.toContain(ids[1]);
    expect(await member.state("mutedUserIds")).toEqual([11]);
  });

  test("an edit does not overwrite one that came first, until the user says so", async () => {
    const { device, demo, member, own, onServer } = await startOffline({ featureLevel });
    await member.act({ kind: "edit", ...own, content: "from the train", base: "mine" });
    await demo.member.patch(`/messages/${own.messageId}`, { content: "from the desk" });
    await device.setOnline(true);
    const [refused] = await member.intents();
    expect(refused).toMatchObject({
      refusal: { cause: "conflict" },
      action: { content: "from the train" },
    });
    expect(onServer().content).toBe("from the desk");

    await member.write((tx) => retryIntent(tx, refused.id, member.stamp()));
    await device.advance();
    expect(onServer().content).toBe("from the train");
  });
});

test.each(["live", "dead"])(
  "a move does not take along a topic that its own has joined (%s queue)",
  async (queue) => {
    const { device, demo, member } = await startEngine();
    const leads = { subscriptions: [{ name: "leads" }], principals: [8, 9], invite_only: true };
    await demo.admin.post("/users/me/subscriptions", leads);
    await demo.admin.send("leads", "incidents", "Private.");
    const messageId = await demo.colleague.send(7, "bug", "Public.");
    await device.advance(SECOND);
    await device.setOnline(false);
    const resolve = { conversation: BUG, to: topicNarrow(7, "✔ bug"), mode: "change_all" };
    await member.act({ kind: "move", messageId, ...resolve, notifyOld: false, notifyNew: false });
    const merge = { stream_id: demo.org.lastIds.channel, topic: "incidents" };
    await demo.admin.patch(`/messages/${messageId}`, { ...merge, propagate_mode: "change_all" });
    if (queue === "dead") demo.expireQueues();
    await device.setOnline(true);
    await device.advance(10 * SECOND);

    expect(await demo.colleague.messages({ channel: 7, topic: "✔ bug" })).toEqual([]);
    expect(await member.intents()).toMatchObject([
      { refusal: { reason: expect.stringMatching(/moved elsewhere/) } },
    ]);
  },
);

test("opposite intents cancel, and nothing is sent", async () => {
  const { device, demo, member, ids, own } = await startOffline();
  for (const isOn of [true, false]) {
    await member.act({ kind: "react", ...own, emoji: TADA, isOn });
    await member.act({ kind: "star", messageId: ids[1], isOn });
    await member.act({
      kind: "visibility",
      conversation: topicNarrow(7, "other"),
      policy: isOn ? 1 : 0,
    });
    await member.act({ kind: "subscription", channelId: 1, isOn: !isOn });
  }
  await member.act({ kind: "read", messageIds: [ids[1]] });
  await member.act({
    kind: "unread",
    messages: [{ id: ids[1], conversation: BUG, isMention: false }],
  });
  expect(await member.intents()).toEqual([]);

  await device.setOnline(true);
  expect(demo.faults.requests(isChange)).toEqual([]);
});

test("an opposite still goes if the state changed elsewhere in between", async () => {
  const { device, demo, member, ids } = await startOffline();
  await member.act({ kind: "star", messageId: ids[1], isOn: true });
  await member.write((tx) => tx.put("state", "starredIds", [ids[1]]));
  await member.act({ kind: "star", messageId: ids[1], isOn: false });
  await device.setOnline(true);
  expect(demo.faults.requests(isChange)).toMatchObject([{ params: { op: "remove" } }]);
});

test("reads go in one request, and two edits as one", async () => {
  const { device, demo, member, ids, own } = await startOffline();
  await member.act({ kind: "read", messageIds: [ids[1]] });
  await member.act({ kind: "edit", ...own, content: "second", base: "mine" });
  await member.act({ kind: "read", messageIds: [ids[2]] });
  await member.act({ kind: "edit", ...own, content: "third", base: "second" });
  await device.setOnline(true);

  expect(
    demo.faults.requests(isChange).map(({ params }) => params.messages ?? params.content),
  ).toEqual([JSON.stringify(ids.slice(1)), "third"]);
});

test("an edit that comes after the time limit keeps its text and the server's reason", async () => {
  const { device, member, own } = await startOffline();
  await member.act({ kind: "edit", ...own, content: "too late", base: "mine" });
  await device.advance(HOUR);
  await device.setOnline(true);
  expect(await member.intents()).toMatchObject([
    { action: { content: "too late" }, refusal: { reason: expect.stringContaining("time limit") } },
  ]);
});

test("a tick, a scheduled message and a reminder each happen once, though their answers are lost", async () => {
  const { device, demo, member } = await startEngine({ featureLevel: 498 });
  const messageId = await demo.colleague.send(7, "bug", "/todo Chores\nSweep");
  const deliverAt = (device.clock.now() + HOUR) / SECOND;
  demo.faults.fail(isChange, "drop-answer", { times: 3 });
  await member.act({
    kind: "submessage",
    messageId,
    conversation: BUG,
    content: '{"type":"strike","key":"0,canned"}',
  });
  await member.act({ kind: "schedule", conversation: BUG, content: "Good morning", deliverAt });
  await member.act({ kind: "remind", messageId, deliverAt });
  await device.advance(5 * MINUTE);

  expect(await member.intents()).toEqual([]);
  expect((await member.messages(BUG))[0].submessages).toHaveLength(2);
  expect(await member.state("scheduled")).toHaveLength(1);
  expect(await member.state("reminders")).toHaveLength(1);
});

test("a tick whose answer is lost is settled by its event, though no look can find it", async () => {
  const { device, demo, member } = await startEngine();
  const messageId = await demo.admin.send(7, "bug", "/todo Chores\nSweep");
  await device.advance(SECOND);
  demo.faults.fail("POST /submessage", "drop-answer");
  const content = JSON.stringify({ type: "strike", key: "0,canned" });
  await member.act({ kind: "submessage", messageId, conversation: BUG, content });
  await device.advance();
  await demo.admin.delete(`/messages/${messageId}`);
  await device.advance(2 * MINUTE);
  expect(await member.intents()).toEqual([]);
});

test("subscribing uses the channel's present name, and so creates none", async () => {
  const { device, demo, member } = await startEngine();
  await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design"] });
  await device.advance();
  await device.setOnline(false);
  await member.act({ kind: "subscription", channelId: 7, isOn: true });
  await demo.admin.patch("/streams/7", { new_name: "paper" });
  await device.setOnline(true);

  expect(demo.org.channels.size).toBe(3);
  expect(demo.org.channels.get(7).subscribers).toContain(9);
});

describe("an attached file", () => {
  async function attach(member) {
    await member.write((tx) =>
      tx.put("files", "f1", {
        id: "f1",
        name: "notes (1).txt",
        blob: new Blob(["Forty"]),
        addedAt: 0,
      }),
    );
    await member.act({ kind: "upload", fileId: "f1" });
  }

  test("is uploaded once, before its message goes", async () => {
    const { device, demo, member } = await startOffline();
    await attach(member);
    await member.send(BUG, `[notes](${placeholderUrl("f1")})`);
    await device.setOnline(true);
    await expect
      .poll(async () => (await device.advance(), demo.org.messages.at(-1).content))
      .toMatch(/^\[notes\]\(\/user_uploads\/[^()]+\)$/);
    expect(demo.org.uploads.size).toBe(1);
  });

  test.each(["send", "edit", "schedule"])(
    "whose address takes a text past the limit has it refused, and not cut (%s)",
    async (kind) => {
      const { device, demo, member, ids } = await startOffline();
      await attach(member);
      const content = `[notes](${placeholderUrl("f1")})`.padStart(10_000, "x");
      const deliverAt = Math.floor((Date.now() + HOUR) / SECOND);
      await member.act({ kind, conversation: BUG, messageId: ids[0], content, deliverAt });
      await device.setOnline(true);
      await expect
        .poll(async () => (await device.advance(), member.intents()))
        .toMatchObject([
          { action: { kind: "upload" }, state: "done" },
          { action: { content }, refusal: { reason: expect.stringContaining("10000 characters") } },
        ]);
      expect(demo.org.messages.filter((each) => each.content.includes("xxx"))).toEqual([]);
    },
  );

  test("stops uploading when it is taken back", async () => {
    const { device, demo, member } = await startEngine();
    const hold = demo.faults.hold("POST /user_uploads");
    await attach(member);
    await hold.reached;
    const [{ id }] = await member.intents();
    await member.write((tx) => discardIntent(tx, id));
    await device.advance(MINUTE);
    hold.release();
    await device.advance(MINUTE);

    expect(demo.faults.requests("POST /user_uploads")).toHaveLength(1);
    expect((await member.read((tx) => tx.get("files", "f1"))).url).toBeUndefined();
  });
});
