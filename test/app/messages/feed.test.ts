import { signal } from "@preact/signals";
import { describe, expect, onTestFinished, test } from "vitest";
import { Feed, FIRST_REACH, FULL_REACH } from "../../../app/messages/feed.ts";
import { Filler } from "../../../app/messages/filler.ts";
import { Mirror } from "../../../app/state/mirror.ts";
import { SECOND } from "../../../sw/model/clock.ts";
import { ALL, channelNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { VISIBILITY } from "../../../sw/model/topics.ts";
import { readMuting } from "../../../sw/store/muting.ts";
import { postLines } from "../../support/post-lines.ts";
import { CHANNEL_IDS, LOGINS } from "../../support/demo.ts";
import { startDevice } from "../../support/engine.ts";

const LOG = topicNarrow(CHANNEL_IDS.design, "log");

/** A feed and its filler over the real engine. `prepare` fills the server before login. */
async function setUp(prepare) {
  const { device, demo } = startDevice();
  const prepared = await prepare(demo);
  const member = await device.logIn(demo);
  const mirror = new Mirror(member.db);
  const live = signal({
    intents: [],
    starredIds: new Set(),
    muting: await member.read(readMuting),
    isOnline: true,
    queueId: "first",
  });
  const account = new Proxy(
    { mirror, selfId: LOGINS.member.id },
    { get: (own, key) => own[key] ?? live.value[key] },
  );
  const pages = [];

  /** Runs the engine, the mirror and the filler until none has more to do. */
  async function settle() {
    for (let count = -1; count < pages.length || device.notices.length > 0;) {
      count = pages.length;
      for (const { type, changes } of device.notices.splice(0))
        if (type === "changes") mirror.noteChanges(changes);
      await device.advance(SECOND);
      await new Promise((resolve) => setTimeout(resolve));
      await device.advance();
    }
  }

  async function open(narrow, startId = Infinity, near = undefined) {
    const feed = new Feed(account, narrow, startId, near);
    const filler = new Filler(feed, account, (page) => {
      pages.push(page);
      return member.load(narrow, page);
    });
    onTestFinished(feed.start());
    onTestFinished(filler.start());
    await settle();
    return {
      feed,
      filler,
      messages: () => feed.state.value.stretch.messages,
      ids: () => feed.state.value.stretch.messages.map(({ id }) => id),
      gaps: () => feed.state.value.gaps,
      see(range, fromId = range[1]) {
        filler.see({ shown: range, nearby: range, fromId });
        return settle();
      },
    };
  }

  function set(changes) {
    live.value = { ...live.value, ...changes };
    return settle();
  }
  return { device, demo, member, prepared, pages, settle, open, set };
}

/** 300 messages in "log", of which the first sync brings the last 199. */
async function oldLog(demo) {
  const ids = postLines(demo, "log", 300, { daysAgo: 800 });
  await demo.colleague.send("general", "other", "Something new.");
  return ids;
}

describe("Feed", () => {
  test("holds a bounded stretch around the reader, and asks for nothing", async () => {
    const {
      prepared: ids,
      open,
      settle,
      pages,
    } = await setUp((demo) => postLines(demo, "log", 190));
    const view = await open(LOG);
    expect(view.ids()).toEqual(ids.slice(-FIRST_REACH));
    for (const id of [ids[80], ids[90], ids[100]]) view.feed.moveTo((view.feed.readingId = id));
    await settle();
    expect(view.ids()).toEqual(ids.slice(100 - FULL_REACH, 100 + FULL_REACH));
    expect(view.feed.state.value.stretch).toMatchObject({ hasOlder: true, hasNewer: true });
    expect(pages).toEqual([]);
  });

  test("follows events, and keeps the identity of what they leave alone", async () => {
    const { prepared: ids, demo, open, settle } = await setUp((demo) => postLines(demo, "log", 3));
    const view = await open(LOG);
    const [untouched] = view.messages();
    await demo.colleague.patch(`/messages/${ids[1]}`, { content: "changed" });
    await demo.admin.delete(`/messages/${ids[2]}`);
    const added = await demo.colleague.send("design", "LOG", "added");
    await settle();
    expect(view.ids()).toEqual([ids[0], ids[1], added]);
    expect(view.messages()[0]).toBe(untouched);
    expect(view.messages()[1].html).toBe("<p>changed</p>");

    const state = view.feed.state.value;
    await demo.colleague.send("design", "elsewhere", "added");
    await settle();
    expect(view.feed.state.value).toBe(state);
  });

  test("no flood pushes out the message being read", async () => {
    const { prepared: ids, demo, open, settle } = await setUp((demo) => postLines(demo, "log", 3));
    const view = await open(LOG);
    view.feed.readingId = ids[1];
    postLines(demo, "log", 100);
    await settle();
    expect(view.ids().slice(0, 3)).toEqual(ids);
    expect(view.feed.state.value.stretch.hasNewer).toBe(true);
  });

  test("leaves out what is muted, but for a linked message", async () => {
    const { prepared, member, open, set } = await setUp((demo) => ({
      kept: postLines(demo, "log", 1),
      noise: postLines(demo, "noise", 100),
      general: postLines(demo, "chat", 1, { channel: CHANNEL_IDS.general }),
    }));
    const { kept, noise, general } = prepared;
    const [all, design, muted] = [
      await open(ALL),
      await open(channelNarrow(7)),
      await open(channelNarrow(1)),
    ];
    const { channels } = await member.read(readMuting);
    const visibilities = new Map([["topic:7:noise", VISIBILITY.muted]]);
    channels.get(1).is_muted = true;
    await set({ muting: { channels, visibilities, mutedUserIds: new Set() } });
    expect([all.ids(), design.ids(), muted.ids()]).toEqual([kept, kept, general]);
    expect((await open(channelNarrow(7), noise[5], noise[5])).ids()).toEqual([...kept, noise[5]]);
  });

  test("shows a pending move at both ends, and pending stars", async () => {
    const { prepared: ids, open, set } = await setUp((demo) => postLines(demo, "log", 3));
    const to = topicNarrow(CHANNEL_IDS.general, "diary");
    const views = [await open(LOG), await open(to), await open({ kind: "starred" })];
    const action = { kind: "move", messageId: ids[1], conversation: LOG, to, mode: "change_later" };
    await set({ intents: [{ state: "waiting", action }], starredIds: new Set([ids[2]]) });
    expect(views.map((view) => view.ids())).toEqual([[ids[0]], ids.slice(1), [ids[2]]]);
    await set({ intents: [{ state: "refused", action }], starredIds: new Set() });
    expect(views.map((view) => view.ids())).toEqual([ids, [], []]);
  });

  test("Starred has a gap only where a starred message is not stored", async () => {
    const { prepared: ids, open, set } = await setUp(oldLog);
    await set({ starredIds: new Set([ids[5], ids[250]]) });
    const view = await open({ kind: "starred" });
    expect([view.ids(), view.gaps()]).toEqual([[ids[250]], [[ids[5], ids[5]]]]);
  });
});

describe("Filler", () => {
  test("fills a gap around a message within it, and only while online", async () => {
    const { prepared: ids, open, set, pages } = await setUp(oldLog);
    await set({ isOnline: false });
    const view = await open(LOG, ids[10]);
    await view.see([ids[10], ids[10]]);
    expect([view.gaps(), pages]).toEqual([[[0, ids[100]]], []]);
    await set({ isOnline: true });
    expect(view.ids()).toEqual(ids.slice(0, 10 + FIRST_REACH));
    expect([view.gaps(), pages.length]).toEqual([[], 1]);
  });

  test("rechecks what is in sight once, and says so meanwhile", async () => {
    const { prepared: ids, demo, open, settle, pages } = await setUp(oldLog);
    const view = await open(LOG);
    const hold = demo.faults.hold("GET /messages");
    await view.see([ids[290], Infinity]);
    expect(view.filler.isUpdating.value).toBe(true);
    hold.release();
    await settle();
    await view.see([ids[280], Infinity]);
    expect([view.filler.isUpdating.value, pages.length]).toEqual([false, 1]);
  });

  test("loads an unsubscribed channel once per connection, and on a refresh", async () => {
    const {
      prepared: ids,
      demo,
      open,
      set,
      settle,
      pages,
    } = await setUp(async (demo) => {
      await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design"] });
      return postLines(demo, "log", 3);
    });
    const view = await open(LOG);
    await view.see([0, Infinity]);
    expect([view.ids(), view.gaps(), pages.length]).toEqual([ids, [], 1]);
    const later = postLines(demo, "log", 1);
    view.filler.refresh();
    await settle();
    expect([view.ids(), pages.length]).toEqual([[...ids, ...later], 2]);
    await set({ isOnline: false });
    expect(view.gaps()).toEqual([[later[0] + 1, Infinity]]);
    await set({ isOnline: true, queueId: "second" });
    expect([view.gaps(), view.filler.isUpdating.value, pages.length]).toEqual([[], false, 3]);
  });

  test("stops at a failure until it is told to retry", async () => {
    const { prepared: ids, demo, open, settle, pages } = await setUp(oldLog);
    const view = await open(LOG, ids[10]);
    const refusal = { result: "error", code: "BAD_REQUEST", msg: "Out to lunch." };
    demo.faults.answer("GET /messages", () => Response.json(refusal, { status: 400 }));
    await view.see([ids[10], ids[10]]);
    await view.see([ids[11], ids[11]]);
    expect([view.filler.failure.value, pages.length]).toEqual(["Out to lunch.", 1]);
    view.filler.retry();
    await settle();
    expect([view.filler.failure.value, view.ids()[0]]).toEqual([undefined, ids[0]]);
  });

  test("gives up on a history that is all muted", async () => {
    const { member, open, set, pages } = await setUp(async (demo) => {
      postLines(demo, "noise", 1400, { daysAgo: 800 });
      await demo.colleague.send("general", "other", "Something new.");
    });
    await set({
      muting: {
        ...(await member.read(readMuting)),
        visibilities: new Map([["topic:7:noise", VISIBILITY.muted]]),
      },
    });
    const view = await open(ALL);
    await view.see([0, Infinity]);
    expect([view.filler.failure.value, pages.length]).toEqual([
      expect.stringContaining("muted"),
      10,
    ]);
  });
});
