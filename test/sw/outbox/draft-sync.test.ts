import { expect, test } from "vitest";
import { MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { startEngine } from "../../support/engine.ts";

const BUG = topicNarrow(7, "bug");

async function start() {
  const setup = await startEngine();
  const { device, demo, member } = setup;
  return {
    ...setup,
    sync: () => device.advance(10 * SECOND),
    local: async () => (await member.drafts()).map(({ content }) => content),
    remote: () => [...demo.org.accounts.get(9).drafts.values()].map(({ content }) => content),
    editElsewhere: (content) =>
      demo.member.patch("/drafts/1", { draft: { type: "stream", to: [7], topic: "bug", content } }),
  };
}

test("a draft reaches the server, follows its edits, and goes when it is emptied", async () => {
  const { demo, member, sync, local, remote } = await start();
  await member.saveDraft(directNarrow([10, 11], 9), "pla");
  await sync();
  await member.saveDraft(directNarrow([10, 11], 9), "plan \n");
  await sync();
  expect(remote()).toEqual(["plan"]);
  expect(await local()).toEqual(["plan \n"]);

  await member.saveDraft(directNarrow([10, 11], 9), "");
  await sync();
  expect(remote()).toEqual([]);
  const requests = demo.faults.requests(/drafts/).length;
  await sync();
  expect(demo.faults.requests(/drafts/)).toHaveLength(requests);
});

test("what another device writes, changes and removes shows here", async () => {
  const { demo, member, sync, local, editElsewhere } = await start();
  await demo.member.post("/drafts", {
    drafts: [{ type: "stream", to: [7], topic: "Bug", content: "one" }],
  });
  await sync();
  expect(await member.drafts()).toMatchObject([{ narrow: topicNarrow(7, "Bug"), content: "one" }]);
  await editElsewhere("two");
  await sync();
  expect(await local()).toEqual(["two"]);
  await demo.member.delete("/drafts/1");
  await sync();
  expect(await local()).toEqual([]);
});

test("a conflict keeps both texts, and a change outlives a removal", async () => {
  const { device, demo, member, sync, local, remote, editElsewhere } = await start();
  await member.saveDraft(BUG, "start");
  await sync();
  await device.setOnline(false);
  await member.saveDraft(BUG, "from the train");
  await editElsewhere("from the desk");
  await device.setOnline(true);
  await sync();
  expect(await local()).toEqual(["from the train\n\nfrom the desk"]);
  expect(remote()).toEqual(await local());

  await device.setOnline(false);
  await member.saveDraft(BUG, "rewritten");
  await demo.member.delete("/drafts/1");
  await device.setOnline(true);
  await sync();
  expect([await local(), remote()]).toEqual([["rewritten"], ["rewritten"]]);
});

test.each(["drop-answer", "drop-request"])(
  "%s makes no second draft, and no false conflict",
  async (fault) => {
    const { device, demo, member, local, remote } = await start();
    for (const [route, first, second] of [
      ["POST /drafts", "p", "pl"],
      ["PATCH /drafts/1", "pla", "plan"],
    ]) {
      demo.faults.fail(route, fault);
      await member.saveDraft(BUG, first);
      await device.advance(3 * SECOND);
      await member.saveDraft(BUG, second);
      await device.advance(2 * MINUTE);
      expect([await local(), remote()]).toEqual([[second], [second]]);
    }
  },
);

test("turning the setting off keeps the drafts here, and sends no more", async () => {
  const { demo, member, sync, local } = await start();
  await member.saveDraft(BUG, "mine");
  await sync();
  await demo.member.patch("/settings", { enable_drafts_synchronization: false });
  await sync();
  demo.faults.log.length = 0;
  await member.saveDraft(topicNarrow(7, "other"), "more");
  await sync();
  expect(await local()).toEqual(["mine", "more"]);
  expect(demo.faults.requests(/drafts/)).toEqual([]);
});

test("a draft that the server would cut stays whole, and here", async () => {
  const { member, sync, local, remote } = await start();
  await member.saveDraft(BUG, "x".repeat(10_001));
  await sync();
  expect([await local(), remote()]).toEqual([["x".repeat(10_001)], []]);
});

test("when a whole topic moves its draft follows, quietly if it was only resolved", async () => {
  const { demo, member, sync } = await start();
  const id = await demo.colleague.send(7, "bug", "It squeaks.");
  await member.saveDraft(BUG, "Oil it");
  await member.saveDraft(topicNarrow(7, "hinge"), "Already here");
  await demo.colleague.patch(`/messages/${id}`, { topic: "✔ bug", propagate_mode: "change_all" });
  await sync();
  expect(await member.drafts()).toMatchObject([
    { content: "Already here" },
    { narrow: { topic: "✔ bug" }, movedFrom: undefined },
  ]);

  await demo.colleague.patch(`/messages/${id}`, { topic: "hinge", propagate_mode: "change_all" });
  await sync();
  expect(await member.drafts()).toMatchObject([
    { content: "Already here\n\nOil it", movedFrom: { topic: "✔ bug" } },
  ]);
});

test("an indented draft, which the server trims, is neither changed nor doubled", async () => {
  const { member, sync, local, remote } = await start();
  for (const content of ["    if", "    if (wick)"]) {
    await member.saveDraft(BUG, content);
    await sync();
    expect([await local(), remote()]).toEqual([[content], [content.trim()]]);
  }
});

test("a note to self survives a server that lists no recipient for it", async () => {
  const { demo, member, sync, local } = await start();
  await member.saveDraft(directNarrow([9], 9), "matches");
  await sync();
  demo.org.accounts.get(9).drafts.get(1).to = [];
  await member.saveDraft(BUG, "sets off a pass");
  await sync();
  expect(await local()).toEqual(["matches", "sets off a pass"]);
});

test.each([
  ["PATCH /drafts/1", "second", "third"],
  ["DELETE /drafts/1", "", "third"],
  ["DELETE /drafts/1", "", "first"],
])("a %s that lands late, after a kill, undoes no later typing", async (route, content, later) => {
  const { device, demo, member, sync, local, remote } = await start();
  await member.saveDraft(BUG, "first");
  await sync();
  demo.faults.delay(route, 40 * SECOND);
  await member.saveDraft(BUG, content);
  await sync();
  await device.restartWorker();
  await member.saveDraft(BUG, later);
  await device.advance(2 * MINUTE);
  expect([await local(), remote()]).toEqual([[later], [later]]);
});
