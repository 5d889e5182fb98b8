import { expect, test, vi } from "vitest";
import { Leases } from "../../sw/lease.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { topicNarrow } from "../../sw/model/narrow.ts";
import { accountDatabase } from "../../sw/store/account.ts";
import { enqueue } from "../../sw/store/intents.ts";
import { startEngine } from "../support/engine.ts";

const BUG = topicNarrow(7, "bug");

test.each([
  ["hello", 0],
  ["ping", 20 * SECOND],
])("a %s finds a message whose tab closed before it told the worker", async (name, wait) => {
  const { device, demo, member } = await startEngine();
  const leases = new Leases(device.engine, async () => "life");
  await accountDatabase(device.engine.device, member.id).writeOwned((tx) =>
    enqueue(tx, { kind: "send", conversation: BUG, content: "Goodbye." }, member.stamp()),
  );
  void leases.answers[name]();
  await device.advance(wait);
  expect(demo.faults.requests("POST /messages")).toHaveLength(1);
});

test("Background Sync leaves no listener behind, however often it runs", async () => {
  const { device, member } = await startEngine();
  for (let round = 0; round < 5; round++) await device.engine.drainOutboxes();
  const session = await device.engine.session(member.id);
  const ring = vi.spyOn(session.statusChanged, "ring");
  session.noteChanges({ intents: "all" });
  expect(ring.mock.calls.length).toBeLessThan(2);
});
