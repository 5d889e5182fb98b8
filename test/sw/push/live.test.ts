import { expect, test } from "vitest";
import { MINUTE } from "../../../sw/model/clock.ts";
import { viewingLock } from "../../../sw/protocol.ts";
import { MOST_CONVERSATIONS, PUSH_HEAD_START_MS } from "../../../sw/push/live.ts";
import { CHANNEL_IDS } from "../../support/demo.ts";
import { startWorker } from "./support.ts";

test("the loop notifies of a mention, but not of other talk or the conversation in view", async () => {
  const { browser, demo, member, mention } = await startWorker();
  const inView = { kind: "topic", channelId: CHANNEL_IDS.design, topic: "OPEN" };
  browser.heldLocks.push(viewingLock(member.id, inView));
  await demo.colleague.send("design", "handles", "Just talk.");
  await mention("open", "you can see this");
  await mention("handles", "look");
  expect(browser.tray).toMatchObject([
    { title: "#design > handles", body: expect.stringMatching(/^.+: @.+ look$/) },
  ]);
});

test("nothing shows while notifications are off, or not allowed", async () => {
  const { browser, changeSetup, mention } = await startWorker();
  browser.Notification.permission = "denied";
  await mention("handles", "one");
  browser.Notification.permission = "granted";
  await changeSetup({ isOff: true });
  await mention("handles", "two");
  expect(browser.shownCount).toBe(0);
});

test("a message alerts once, whichever of push and loop is first, across restarts", async () => {
  const { browser, device, demo, selfId, enrol, push, pushDirect, noticeOf } = await startWorker();
  await enrol();
  await pushDirect("Push first");
  await device.advance(PUSH_HEAD_START_MS);
  browser.tray[0].close();

  const id = await demo.colleague.sendDirect([selfId], "Loop first");
  await device.advance(PUSH_HEAD_START_MS);
  expect(browser.alerts).toEqual(["Push first", "Loop first"]);
  browser.tray[0].close();
  device.killWorker();
  await push(noticeOf(id, "Loop first"));
  browser.tray[0].close();

  await pushDirect("Closed");
  browser.tray[0].close();
  await device.restartWorker();
  await device.advance(PUSH_HEAD_START_MS);
  expect(browser.alerts).toEqual(["Push first", "Loop first", "Closed"]);
  expect(browser.tray).toEqual([]);
});

test("a backlog comes as one summary, and what was read meanwhile is left out", async () => {
  const { browser, device, mention, readElsewhere } = await startWorker();
  device.killWorker();
  await readElsewhere(await mention("read", "old"));
  const ids = [];
  for (let n = 0; n <= MOST_CONVERSATIONS; n++) ids.push(await mention(`topic ${n}`, "hello"));
  await device.restartWorker();
  expect(browser.alerts).toEqual([`${ids.length} new messages`]);

  await readElsewhere(...ids);
  await device.advance();
  expect(browser.tray).toEqual([]);
});

test("an edit that adds a mention notifies, and later edits change or close it in silence", async () => {
  const { browser, bodies, device, demo, selfId } = await startWorker();
  const id = await demo.colleague.send("design", "handles", "Anyone?");
  const edit = async (content) => {
    await demo.colleague.patch(`/messages/${id}`, { content });
    await device.advance();
  };
  await edit(`@**|${selfId}** one`);
  await edit(`@**|${selfId}** two`);
  expect(bodies()).toEqual([expect.stringMatching(/ two$/)]);
  await edit("Never mind.");
  expect(browser).toMatchObject({ tray: [], alerts: [expect.stringMatching(/ one$/)] });
});

test("reading or deleting, here or elsewhere, trims that notification and no other", async () => {
  const { browser, bodies, device, demo, member, mention, readElsewhere } = await startWorker();
  const first = await mention("handles", "one");
  const second = await mention("handles", "two");
  const other = await mention("spouts", "three");

  await demo.colleague.delete(`/messages/${second}`);
  await device.advance();
  expect(bodies().map((body) => body.split(" ").at(-1))).toEqual(["three", "one"]);
  await readElsewhere(first);
  await device.advance();
  expect(browser.tray).toMatchObject([{ title: "#design > spouts" }]);

  await device.setOnline(false);
  await member.act({ kind: "read", messageIds: [other] });
  await device.advance();
  expect(browser.tray).toEqual([]);
  expect(browser.alerts).toHaveLength(3);
});

test("a new register closes what was read or deleted while no queue lived", async () => {
  const { bodies, device, demo, pushDirect, readElsewhere } = await startWorker();
  device.killWorker();
  demo.faults.setOffline(true);
  const read = await pushDirect("Read");
  await pushDirect("Unread");
  const deleted = await pushDirect("Deleted");
  await readElsewhere(read);
  await demo.colleague.delete(`/messages/${deleted}`);
  demo.expireQueues();
  await device.advance(MINUTE);
  expect(bodies()).toEqual(["Deleted\nUnread\nRead"]);

  demo.faults.setOffline(false);
  await device.restartWorker();
  await device.advance(MINUTE);
  expect(bodies()).toEqual(["Unread"]);
});
