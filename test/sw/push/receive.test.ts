import { expect, test, vi } from "vitest";
import { viewingLock } from "../../../sw/protocol.ts";
import { STORAGE_PATIENCE_MS } from "../../../sw/push/receive.ts";
import { startWorker } from "./support.ts";

/** With no window open, so that no loop runs. */
async function startClosed() {
  const worker = await startWorker();
  worker.device.killWorker();
  return worker;
}

test("a conversation has one notification, and its messages are stored unread", async () => {
  const { browser, member, demo, pushDirect } = await startClosed();
  const polls = demo.faults.requests("GET /events").length;
  const ids = [await pushDirect("One"), await pushDirect("**Two**", { text: "Two" })];

  expect(browser.tray).toMatchObject([{ title: "Colleague (2)", body: "Two\nOne" }]);
  expect(browser.alerts).toHaveLength(2);
  expect((await member.messages()).map(({ html }) => html)).toEqual([
    "<p>One</p>",
    "<p><strong>Two</strong></p>",
  ]);
  expect(await member.unreadIds()).toEqual(ids);
  expect(browser.navigator.setAppBadge).toHaveBeenLastCalledWith(2);
  expect(demo.faults.requests("GET /events")).toHaveLength(polls);
});

test("with Zulip out of reach the push's own text is stored, until the real one comes", async () => {
  const { device, member, demo, pushDirect } = await startClosed();
  demo.faults.setOffline(true);
  const id = await pushDirect("**Bold**", { text: "a <b> & c\nd" });
  expect(await member.messages()).toMatchObject([
    { id, html: "<p>a &#60;b&#62; &#38; c<br>d</p>" },
  ]);
  expect(await member.unreadIds()).toEqual([id]);

  demo.faults.setOffline(false);
  demo.expireQueues();
  await device.restartWorker();
  await device.advance(10_000);
  expect(await member.messages()).toMatchObject([{ id, html: "<p><strong>Bold</strong></p>" }]);
});

test.each(["", "{", "null", '{"type":"message"}', '{"type":"newer","server":"x","userId":1}'])(
  "the malformed push %j still shows a notification",
  async (json) => {
    const { browser, notifications } = await startClosed();
    await notifications.onPush(json);
    expect(browser.alerts).toEqual(["Open Bulb to see what is new."]);
  },
);

test("slow storage shows a nameless notification in time, which the real one replaces", async () => {
  const { device, bodies, demo, selfId, push, noticeOf } = await startClosed();
  const id = await demo.colleague.sendDirect([selfId], "Late");
  const db = device.engine.device;
  const read = db.read.bind(db);
  let resume;
  const resumed = new Promise((resolve) => (resume = resolve));
  vi.spyOn(db, "read").mockImplementation((work) => resumed.then(() => read(work)));

  const pushing = push(noticeOf(id, "Late"));
  await device.advance(STORAGE_PATIENCE_MS);
  expect(bodies()).toEqual(["Open Bulb to see what is new."]);
  resume();
  await pushing;
  expect(bodies()).toEqual(["Late"]);
});

test("broken storage still shows a notification, and it names nobody", async () => {
  const { device, bodies, push, noticeOf } = await startClosed();
  vi.spyOn(device.engine.device, "read").mockRejectedValue(new Error("Broken."));
  await push(noticeOf(1, "Secret"));
  expect(bodies()).toEqual(["Open Bulb to see what is new."]);
});

test("a repeated push shows again but does not alert, even after a dismissal", async () => {
  const { browser, device, push, pushDirect, noticeOf } = await startClosed();
  const id = await pushDirect("Once");
  browser.tray[0].close();
  device.killWorker();
  await push(noticeOf(id, "Once"));
  expect(browser.shownCount).toBe(2);
  expect(browser.alerts).toEqual(["Once"]);
});

test("a push for the conversation in view shows in silence and is closed", async () => {
  const { browser, member, colleagueId, pushDirect } = await startClosed();
  browser.heldLocks.push(viewingLock(member.id, { kind: "direct", userIds: [colleagueId] }));
  await pushDirect("Seen");
  expect(browser).toMatchObject({ shownCount: 1, alerts: [], tray: [] });
});

test("withdrawn ids trim the notification and the unreads", async () => {
  const { browser, bodies, member, pushDirect, readElsewhere } = await startClosed();
  const [first, second] = [await pushDirect("One"), await pushDirect("Two")];
  await readElsewhere(first);
  const third = await pushDirect("Three", { withdrawnIds: [first] });
  expect(bodies()).toEqual(["Three\nTwo"]);
  expect(browser.alerts).toHaveLength(3);
  expect(await member.unreadIds()).toEqual([second, third]);
});

test("a withdrawn message that is unread again stays unread", async () => {
  const { device, member, pushDirect } = await startWorker();
  const first = await pushDirect("One");
  await device.advance(1000);
  const second = await pushDirect("Two", { withdrawnIds: [first] });
  await device.advance(10_000);
  expect(await member.unreadIds()).toEqual([first, second]);
});

test("a push for a message that is read or deleted by now leaves nothing behind", async () => {
  const { browser, demo, member, selfId, push, noticeOf, readElsewhere } = await startClosed();
  const read = await demo.colleague.sendDirect([selfId], "Read");
  const deleted = await demo.colleague.sendDirect([selfId], "Deleted");
  await readElsewhere(read);
  await demo.colleague.delete(`/messages/${deleted}`);
  await push(noticeOf(read, "Read"));
  await push(noticeOf(deleted, "Deleted"));
  expect(browser).toMatchObject({ shownCount: 2, tray: [] });
  expect(await member.unreadIds()).toEqual([]);
  expect(await member.messages()).toMatchObject([{ id: read }]);
});

test("hidden text stays hidden even if the relay still sends it", async () => {
  const { browser, changeSetup, pushDirect } = await startClosed();
  await changeSetup({ hidesText: true });
  await pushDirect("Secret");
  expect(browser.tray).toMatchObject([{ title: "Colleague", body: "New message" }]);
  expect(JSON.stringify(browser.tray)).not.toContain("Secret");
});

test("with several accounts, a push goes to its own and names the organization", async () => {
  const { browser, member, pushDirect, logInAdmin, device } = await startWorker();
  const admin = await logInAdmin();
  device.killWorker();
  await pushDirect("Hello");
  expect(browser.tray).toMatchObject([
    { title: "Colleague · Lantern Works", data: { accountId: member.id } },
  ]);
  expect(await admin.unreadIds()).toEqual([]);
});
