import { afterEach, expect, test, vi } from "vitest";
import { lanternIcon } from "../../../server/demo/media/pictures.ts";
import { keeping } from "../../../sw/keep/keeping.ts";
import { MINUTE } from "../../../sw/model/clock.ts";
import { channelNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { CHANNEL_IDS } from "../../support/demo.ts";
import { FEATURE_LEVELS, startDevice } from "../../support/engine.ts";
import { fillStorage } from "../../support/fake-storage.ts";
import { addHistory } from "../../support/history.ts";

const WHOLE = [[0, Infinity]];
const DESIGN = channelNarrow(CHANNEL_IDS.design);

afterEach(() => void vi.unstubAllGlobals());

/** The catch-up's first page reaches back over a week, so all else is the work under test. */
async function setUp({ featureLevel = 371, saveData = false, usage = 0 } = {}) {
  const storage = { estimate: async () => ({ quota: 100, usage }) };
  vi.stubGlobal("navigator", { storage, connection: { saveData } });
  const pictures = [];
  const media = { keep: async (_session, path) => void pictures.push(path) };
  const { device, demo } = startDevice({ featureLevel, extensions: [keeping(media)] });
  const upload = await demo.colleague.upload(
    new File([lanternIcon.bytes()], "old.png", { type: "image/png" }),
  );
  const old = { channel: "design", daysAgo: 300 };
  const ids = {
    direct: addHistory(demo, { daysAgo: 300 }),
    picture: addHistory(demo, { ...old, content: () => `[old.png](${upload})` }),
    mention: addHistory(demo, { ...old, content: () => "@**Maya Lindqvist**" }),
    starred: addHistory(demo, old),
    unread: addHistory(demo, { ...old, topic: "waiting", isUnread: true, count: 2 }),
    short: addHistory(demo, { ...old, channel: "announce" }),
    ancient: addHistory(demo, { ...old, count: 1100, daysAgo: 60 }),
    month: addHistory(demo, { channel: "general", count: 300, daysAgo: 20 }),
    today: addHistory(demo, { channel: "general" }),
  };
  await demo.member.post("/messages/flags", { messages: ids.starred, op: "add", flag: "starred" });
  const member = await device.logIn(demo);
  const fetches = () => demo.faults.requests("GET /messages");
  const storedIds = async () => (await member.messages()).map(({ id }) => id);
  const prefer = async (preferences) => {
    await member.write((tx) => tx.put("preferences", "account", preferences));
    await device.advance(MINUTE);
  };
  await device.advance(MINUTE);
  return { device, demo, member, ids, pictures, fetches, storedIds, prefer };
}

test.each(FEATURE_LEVELS)("level %i keeps what is personal, and a month", async (featureLevel) => {
  const { member, ids, storedIds, fetches } = await setUp({ featureLevel });
  const { picture, ancient, ...kept } = ids;
  const stored = await storedIds();
  expect(stored).toEqual(expect.arrayContaining(Object.values(kept).flat()));
  expect(stored).not.toContain(picture[0]);
  expect(stored).not.toContain(ancient[0]);

  for (const narrow of [{ kind: "directs" }, { kind: "mentions" }, channelNarrow(2)]) {
    expect((await member.coverage(narrow)).known).toEqual(WHOLE);
  }
  const [range] = (await member.coverage(topicNarrow(CHANNEL_IDS.design, "waiting"))).known;
  expect(range[0]).toBeLessThanOrEqual(ids.unread[0]);
  expect(range[1]).toBe(Infinity);
  expect(await member.state("keeping")).toEqual({ state: "complete" });
  expect(fetches().length).toBeLessThanOrEqual(10);
});

test("once complete it fetches nothing: when idle, after a kill or after a dead queue", async () => {
  const { device, demo, fetches } = await setUp();
  const before = fetches().length;
  await demo.colleague.send("design", "chat", "More.");
  await device.advance(5 * MINUTE);
  await device.restartWorker();
  await device.advance(MINUTE);
  expect(fetches()).toHaveLength(before);

  device.killWorker();
  demo.expireQueues();
  await demo.colleague.send("design", "chat", "Missed.");
  await device.restartWorker();
  await device.advance(MINUTE);
  // The catch-up's own: the newest page, the old unreads and the user's Markdown.
  const narrows = fetches().map(({ params }) => JSON.parse(params.narrow).at(-1)?.operator);
  expect(narrows.slice(before)).toEqual([undefined, "topic", "sender"]);
});

test("a kept channel comes whole, resumes after a kill, and has each picture fetched once", async () => {
  const { device, demo, member, pictures, prefer } = await setUp();
  const hold = demo.faults.hold("GET /messages");
  await prefer({ keptChannelIds: [CHANNEL_IDS.design] });
  await hold.reached;
  expect(await member.state("keeping")).toMatchObject({ state: "downloading", narrow: DESIGN });

  await device.restartWorker();
  await device.advance(MINUTE);
  expect((await member.coverage(DESIGN)).known).toEqual(WHOLE);
  await demo.colleague.send("design", "chat", "More.");
  await device.restartWorker();
  await device.advance(MINUTE);
  expect(pictures).toEqual([expect.stringContaining("/old.png")]);
});

test("stopping ends the downloads, and resuming finishes them", async () => {
  const { ids, fetches, storedIds, prefer } = await setUp();
  const before = fetches().length;
  await prefer({ keptDays: 90, isKeepingPaused: true });
  expect(fetches()).toHaveLength(before);
  await prefer({ keptDays: 90 });
  expect(await storedIds()).toContain(ids.ancient[0]);
});

test("a preference that has no bearing on what is kept starts no new pass", async () => {
  const { member, prefer } = await setUp();
  const unfinished = { state: "limited" };
  await member.write((tx) => tx.put("state", "keeping", unfinished));
  await prefer({ recentEmoji: ["tada"] });
  expect(await member.state("keeping")).toEqual(unfinished);
  await prefer({ keepingAskedAt: 1 });
  expect(await member.state("keeping")).toEqual({ state: "complete" });
});

test("data saver holds everything back until the user says otherwise", async () => {
  const { ids, storedIds, prefer } = await setUp({ saveData: true });
  expect(await storedIds()).not.toContain(ids.direct[0]);
  await prefer({ ignoresDataSaver: true });
  expect(await storedIds()).toContain(ids.direct[0]);
});

test("nothing is downloaded into storage that is half full", async () => {
  const { member, ids, storedIds } = await setUp({ usage: 50 });
  expect(await storedIds()).not.toContain(ids.direct[0]);
  expect(await member.state("keeping")).toEqual({ state: "no-space" });
});

test("evicted history is fetched again only when asked, once for each time", async () => {
  const { device, member, ids, storedIds, prefer } = await setUp();
  async function evictAndRestart() {
    await device.ask.freeSpace();
    const left = await storedIds();
    await device.restartWorker();
    await device.advance(MINUTE);
    expect(await storedIds()).toEqual(left);
    expect(await member.state("keeping")).toEqual({ state: "limited" });
  }
  await evictAndRestart();
  await prefer({ keepingAskedAt: 1, keptChannelIds: [CHANNEL_IDS.design] });
  expect(await storedIds()).toContain(ids.picture[0]);
  await evictAndRestart();
});

test("a page that finds no room, even after eviction, is not fetched over and over", async () => {
  const { device, demo, member, fetches } = await setUp();
  const hold = demo.faults.hold("GET /messages");
  await member.write((tx) => tx.put("preferences", "account", { keptDays: 90 }));
  await device.advance();
  await hold.reached;
  const before = fetches().length;
  fillStorage();
  hold.release();
  await device.advance();
  expect(await member.messages()).toEqual([]);

  // Room enough to note progress, which is all that a loop would need.
  fillStorage(0);
  await device.advance(5 * MINUTE);
  expect(fetches()).toHaveLength(before);
});
