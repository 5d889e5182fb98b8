import fc from "fast-check";
import { expect, test } from "vitest";
import { SECOND } from "../../../sw/model/clock.ts";
import { rowFromMessage } from "../../../sw/model/search-chunks.ts";
import { searchIndexing, SWEEP_DELAY_MS } from "../../../sw/search/indexing.ts";
import { foldIntoChunk, readBacklog, scanIndex } from "../../../sw/store/search.ts";
import { deleteMessages, putMessages } from "../../../sw/store/write-messages.ts";
import { startDevice, startEngine } from "../../support/engine.ts";
import { addHistory } from "../../support/history.ts";

async function setUp(count: number) {
  const { device, demo } = startDevice({ extensions: [searchIndexing] });
  const ids = addHistory(demo, { channel: "design", count, content: (i) => `word${i}.` });
  const member = await device.logIn(demo);
  await device.advance(2 * SWEEP_DELAY_MS);
  const chunks = () => member.read((tx) => tx.list("searchChunks"));
  const chunkText = async () => (await chunks()).map(({ text }) => text).join("\n");
  return { device, demo, member, ids, chunks, chunkText };
}

async function expectIndexToMatchStore(member, betweenBatches = async () => {}) {
  const rows = [];
  for await (const batch of scanIndex(member.db)) {
    rows.push(...batch);
    await betweenBatches();
  }
  expect(rows.sort((a, b) => a.id - b.id)).toEqual((await member.messages()).map(rowFromMessage));
}

test("history is folded into chunks, but a new message rewrites none", async () => {
  const { device, demo, member, chunks } = await setUp(1200);
  const before = await chunks();
  expect(before.flatMap(({ ids }) => ids)).toHaveLength(1200);
  expect(before.length).toBeGreaterThan(1);

  const id = await demo.colleague.send("design", "chat", "Fresh.");
  await device.advance(2 * SWEEP_DELAY_MS);
  expect(await chunks()).toEqual(before);
  expect(await member.read(readBacklog)).toEqual([id]);
  await expectIndexToMatchStore(member);
});

test("edits, moves and deletions count at once, and their old text soon leaves the disk", async () => {
  const { device, demo, member, ids, chunkText } = await setUp(250);
  await demo.colleague.patch(`/messages/${ids[1]}`, { content: "Reworded." });
  await demo.admin.patch(`/messages/${ids[2]}`, { topic: "elsewhere" });
  await demo.admin.delete(`/messages/${ids[3]}`);
  await device.advance(SECOND);
  expect(await chunkText()).toContain("word3.");
  await expectIndexToMatchStore(member);

  await device.setOnline(false);
  await device.restartWorker();
  await device.advance(SWEEP_DELAY_MS);
  expect(await chunkText()).not.toMatch(/word[13]\./);
  expect(await chunkText()).toContain("elsewhere\tword2.");
  await expectIndexToMatchStore(member);
});

test("the text of evicted history is given up", async () => {
  const { device, member, chunks } = await setUp(1200);
  await device.ask.freeSpace();
  const left = (await member.messages()).map(({ id }) => id);
  expect(left).toHaveLength(600);
  await device.restartWorker();
  await device.advance(SWEEP_DELAY_MS);
  expect((await chunks()).flatMap(({ ids }) => ids)).toEqual(left);
  await expectIndexToMatchStore(member);
});

test("a scan sees each message once, whatever was written and however folds fall", async () => {
  const { member } = await startEngine();
  const foldOnce = () =>
    member.db.write(async (tx) => {
      const backlog = await readBacklog(tx);
      if (backlog.length > 0) await foldIntoChunk(tx, backlog);
    });
  const step = fc.record({
    kind: fc.constantFrom("put", "put", "delete", "fold", "fold"),
    from: fc.integer({ min: 1, max: 1500 }),
    count: fc.constantFrom(1, 30, 600),
  });
  for (const [version, { kind, from, count }] of fc
    .sample(step, { seed: 1, numRuns: 24 })
    .entries()) {
    const ids = Array.from({ length: count }, (_, index) => from + index);
    const conversation = { kind: "direct", userIds: [10] };
    const fields = { conversation, senderId: 10, html: `<p>${version}</p>`, reactions: [] };
    const messages = ids.map((id) => ({ id, ...fields }));
    if (kind === "fold") await expectIndexToMatchStore(member, foldOnce);
    else if (kind === "put") await member.db.write((tx) => putMessages(tx, messages));
    else await member.db.write((tx) => deleteMessages(tx, ids));
  }
  await expectIndexToMatchStore(member);
  expect(await member.read((tx) => tx.count("searchChunks"))).toBeGreaterThan(1);
});
