import { expect, test } from "vitest";
import { RELAY, startWorker } from "./support.ts";

const owedBy = (device) => device.engine.device.read((tx) => tx.list("relayRemovals"));

test("accounts share one subscription, which ends with the last of them", async () => {
  const { browser, relay, device, member, enrol, logInAdmin } = await startWorker();
  const admin = await logInAdmin();
  await enrol(member.id);
  await enrol(admin.id);

  await device.ask.logOut({ accountId: member.id });
  await device.advance();
  expect([...relay.subscriptions.values()]).toMatchObject([{ email: "admin@example.com" }]);
  expect(browser.subscription).not.toBeNull();

  await device.ask.logOut({ accountId: admin.id });
  await device.advance();
  expect(relay.subscriptions.size).toBe(0);
  expect(browser.subscription).toBeNull();
});

test("after a logout offline, a push names nobody and the removal is made", async () => {
  const { browser, relay, device, member, enrol, push, pushDirect, noticeOf } = await startWorker();
  await enrol();
  await pushDirect("Before");
  relay.isDown = true;
  await device.ask.logOut({ accountId: member.id });
  await device.advance();
  expect(browser.tray).toEqual([]);
  expect(await owedBy(device)).toEqual([
    { relay: RELAY, id: expect.any(String), token: "token-1" },
  ]);
  expect(await device.engine.device.read((tx) => tx.list("alertSetups"))).toEqual([]);
  expect(browser.registration.sync.register).toHaveBeenCalledWith("relay");

  relay.isDown = false;
  device.killWorker();
  await push(noticeOf(99, "Secret"));
  expect(browser.tray).toHaveLength(1);
  expect(JSON.stringify(browser.tray)).not.toMatch(/Secret|Colleague/);
  expect(relay.subscriptions.size).toBe(0);
  expect(await owedBy(device)).toEqual([]);
});

test("turning off and on again offline leaves no removal to undo it", async () => {
  const { relay, device, notifications, changeSetup, enrol } = await startWorker();
  await enrol();
  await changeSetup({ relay: undefined });
  expect(await owedBy(device)).toHaveLength(1);
  await enrol();
  expect(await owedBy(device)).toEqual([]);
  await notifications.leave();
  expect(relay.subscriptions.size).toBe(1);
});

test("an enrolment that is confirmed after the user turned off is removed", async () => {
  const { relay, notifications, changeSetup, enrol } = await startWorker();
  const { fetch } = relay;
  relay.fetch = async (url, init) => {
    await changeSetup({ relay: undefined });
    return fetch(url, init);
  };
  await enrol();
  expect(relay.subscriptions.size).toBe(1);
  await notifications.leave();
  expect(relay.subscriptions.size).toBe(0);
});

test("a proxy's 404 is not taken for the relay's confirmation", async () => {
  const { relay, device, notifications, changeSetup, enrol } = await startWorker();
  await enrol();
  await changeSetup({ relay: undefined });
  const { fetch } = relay;
  relay.fetch = async () => new Response("Not found", { status: 404 });
  await expect(notifications.leave()).rejects.toThrow("HTTP 404");
  expect(await owedBy(device)).toHaveLength(1);

  relay.fetch = fetch;
  relay.subscriptions.clear();
  await notifications.leave();
  expect(await owedBy(device)).toEqual([]);
});

test("when the browser drops its subscription, the relay gets a new one in its place", async () => {
  const { browser, relay, notifications, enrol } = await startWorker();
  await enrol();
  const old = browser.subscription;
  browser.subscription = null;
  await notifications.onSubscriptionChange(old);
  expect([...relay.subscriptions.values()]).toMatchObject([
    { subscription: { endpoint: "https://push.example.com/renewed" } },
  ]);
});
