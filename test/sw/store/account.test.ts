import fc from "fast-check";
import { expect, test } from "vitest";
import { MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { ALL, keyFromNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { putMessages } from "../../../sw/store/write-messages.ts";
import { anyConversation, anyText, SEEDED } from "../../support/arbitraries.ts";
import { startEngine } from "../../support/engine.ts";
import { fillStorage } from "../../support/fake-storage.ts";

const BUG = topicNarrow(7, "bug");

/** A full cache, a draft, and a message that the server has refused. */
async function startWithOwnedData(options = {}) {
  const setup = await startEngine({ mode: "still", ...options });
  const { device, member } = setup;
  await member.saveDraft(BUG, "half a thought");
  await member.send(topicNarrow(9999, "nowhere"), "unsent");
  await device.advance(MINUTE);
  const expectOwnedDataWhole = async () => {
    expect(await member.drafts()).toContainEqual(
      expect.objectContaining({ content: "half a thought" }),
    );
    expect(await member.intents()).toMatchObject([{ action: { content: "unsent" } }]);
  };
  return { ...setup, expectOwnedDataWhole };
}

test("any text comes back from storage as it went in", async () => {
  const { device, member } = await startEngine();
  device.killWorker();
  let id = 0;
  await fc.assert(
    fc.asyncProperty(anyConversation, anyText, async (conversation, text) => {
      await member.saveDraft(conversation, `x${text}`);
      await member.write((tx) =>
        putMessages(tx, [{ id: ++id, conversation, html: text, senderId: 1 }]),
      );
      const draft = await member.read((tx) => tx.get("drafts", keyFromNarrow(conversation)));
      expect(draft).toMatchObject({ narrow: conversation, content: `x${text}` });
      expect((await member.messages(conversation)).at(-1)).toMatchObject({
        id,
        conversation,
        html: text,
      });
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("full storage gives up media first, then the oldest history, and never owned data", async () => {
  let hasMedia = true;
  const freed = [];
  const media = {
    async freeSpace() {
      freed.push(hasMedia);
      hasMedia = false;
      return freed.at(-1);
    },
  };
  const { device, demo, member, expectOwnedDataWhole } = await startWithOwnedData({
    extensions: [media],
  });
  await member.load(ALL, { before: 1000 });
  const before = await member.messages();
  fillStorage(1);
  const id = await demo.colleague.send(7, "bug", "new");
  await device.advance();

  expect(freed).toEqual([true, false]);
  const after = await member.messages();
  expect(after.length).toBeLessThan(before.length);
  expect(after.slice(0, -1)).toEqual(before.slice(1 - after.length));
  expect(after.at(-1).id).toBe(id);
  // What was evicted must read as a gap.
  expect((await member.coverage(ALL)).known[0][0]).toBeGreaterThan(before.at(-after.length).id);
  await expectOwnedDataWhole();
});

test("a page that an eviction overtook does not vouch for what was evicted", async () => {
  const { device, demo, member } = await startEngine();
  const page = demo.faults.hold("GET /messages", "answer");
  const loading = member.load(BUG);
  await page.reached;
  const evictedId = await demo.colleague.send(7, "bug", "stored, then evicted");
  await device.advance();
  fillStorage(1);
  const id = await demo.colleague.send(7, "bug", "needs the room");
  await device.advance();
  expect(await member.messages(BUG)).toMatchObject([{ id }]);

  page.release();
  await loading;
  expect(await member.messages(BUG)).toMatchObject([{ id: evictedId }, { id }]);
});

test("storage that stays full says so, loses no event, and recovers", async () => {
  const { device, demo, member, expectOwnedDataWhole } = await startWithOwnedData();
  fillStorage();
  const id = await demo.colleague.send(7, "bug", "waits on the server");
  await device.advance(5 * SECOND);
  expect(member.status()).toBe("storage-full");
  await expect(member.saveDraft(BUG, "does not fit")).rejects.toMatchObject({
    name: "QuotaExceededError",
  });

  fillStorage(0);
  await device.advance(MINUTE);
  expect(await member.messages(BUG)).toMatchObject([{ id }]);
  expect(demo.faults.requests("POST /register")).toHaveLength(1);
  await expectOwnedDataWhole();
});

test.each([
  ["a missing record", (tx) => tx.delete("state", "realm")],
  ["a record of the wrong shape", (tx) => tx.put("unreads", "topic:7:bug", { ids: "garbage" })],
])("a cache with %s is rebuilt", async (_name, damage) => {
  const { device, demo, member, expectOwnedDataWhole } = await startWithOwnedData();
  await member.write(async (tx) => {
    await damage(tx);
    tx.put("state", "doubts", null);
  });
  const id = await demo.colleague.send(7, "bug", "after the damage");
  await device.advance(MINUTE);

  expect(member.status()).toBe("current");
  expect(await member.messages(BUG)).toMatchObject([{ id }]);
  expect(await member.unreadIds()).toContain(id);
  await expectOwnedDataWhole();
});

test("resetting the cache downloads it again, and leaves no queue behind", async () => {
  const { device, demo, member, expectOwnedDataWhole } = await startWithOwnedData();
  const unreadIds = await member.unreadIds();
  await device.ask.resetCache({ accountId: member.id });
  await device.advance(MINUTE);

  expect(demo.faults.requests("POST /register")).toHaveLength(2);
  expect(demo.org.queues.size).toBe(1);
  expect(await member.unreadIds()).toEqual(unreadIds);
  await expectOwnedDataWhole();
});

test("diagnostics hold no key and none of the server's words", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.answer("GET /events", () =>
    Response.json({ result: "error", msg: "Secret topic" }, { status: 403 }),
  );
  await device.ask.wake({});
  await device.advance(SECOND);
  const { apiKey } = (await device.engine.session(member.id)).account;
  const text = JSON.stringify(await device.ask.diagnose());

  expect(text).toContain("403 BAD_REQUEST");
  expect(text).not.toMatch(new RegExp(`Secret|${apiKey}`));
});
