import { expect, test, vi } from "vitest";
import { MINUTE } from "../../../sw/model/clock.ts";
import { WINDOW_PATIENCE_MS } from "../../../sw/push/click.ts";
import { CHANNEL_IDS } from "../../support/demo.ts";
import { SCOPE, startWorker } from "./support.ts";

/** A mention is on show, and the app has been closed. */
async function startNotified() {
  const worker = await startWorker();
  const { browser, device, member, notifications } = worker;
  const id = await worker.mention("a/b c", "look");
  device.killWorker();
  const path = `channel/${CHANNEL_IDS.design}-unknown/topic/a.2Fb.20c/near/${id}`;
  return {
    ...worker,
    id,
    url: `${SCOPE}?account=${member.id}#narrow/${path}`,
    click: (more = {}) =>
      notifications.onClick({ notification: browser.tray[0], action: "", ...more }),
  };
}

function fakeWindow(overrides = {}) {
  const window = {
    url: `${SCOPE}?account=other#narrow/is/dm`,
    focus: vi.fn(async () => window),
    navigate: vi.fn(async () => window),
    postMessage: vi.fn((_request, [port]) => port.postMessage(true)),
    ...overrides,
  };
  return window;
}

const refuse = () => Promise.reject(new TypeError("Not allowed."));

test("with the app closed, a tap opens the account at the message and reads nothing", async () => {
  const { browser, member, id, url, click } = await startNotified();
  browser.windows = [fakeWindow({ url: "https://bulb.example.com/another-app/" })];
  await click();
  expect(browser.clients.openWindow.mock.calls).toEqual([[url]]);
  expect(browser.tray).toEqual([]);
  expect(await member.unreadIds()).toEqual([id]);
});

test("an open window is focused and sent there, with no reload", async () => {
  const { browser, url, click } = await startNotified();
  const window = fakeWindow();
  browser.windows = [window];
  await click();
  expect(window.focus).toHaveBeenCalled();
  expect(window.postMessage.mock.calls[0][0]).toEqual({ type: "open", url });
  expect(window.navigate).not.toHaveBeenCalled();
  expect(browser.clients.openWindow).not.toHaveBeenCalled();
});

test.each([
  ["does not answer", { postMessage() {} }, "navigate"],
  ["cannot be focused", { focus: refuse }, "openWindow"],
  ["neither answers nor navigates", { postMessage() {}, navigate: refuse }, "openWindow"],
])("a tap is not dropped by a window that %s", async (_what, overrides, way) => {
  const { browser, device, url, click } = await startNotified();
  const window = fakeWindow(overrides);
  browser.windows = [window];
  await Promise.all([click(), device.advance(WINDOW_PATIENCE_MS)]);
  expect({ ...window, ...browser.clients }[way]).toHaveBeenCalledWith(url);
});

test("an app that is launched at its start page is sent on", async () => {
  const { browser, url, click } = await startNotified();
  const window = fakeWindow({ url: SCOPE });
  browser.clients.openWindow.mockResolvedValue(window);
  await click();
  expect(window.navigate).toHaveBeenCalledWith(url);
});

test("a notification with no data opens the app", async () => {
  const { browser, click } = await startNotified();
  await click({ notification: { data: null, close() {} } });
  expect(browser.clients.openWindow).toHaveBeenCalledWith(SCOPE);
});

test("Reply opens the conversation where the browser offers no field", async () => {
  const { browser, url, click } = await startNotified();
  await click({ action: "reply", reply: null });
  expect(browser.clients.openWindow).toHaveBeenCalledWith(url);
});

test("Mark as read reaches the server with the app closed", async () => {
  const { browser, demo, click } = await startNotified();
  await click({ action: "read" });
  expect(await demo.member.messages({ is: "unread" })).toEqual([]);
  expect(browser.tray).toEqual([]);
  expect(browser.clients.openWindow).not.toHaveBeenCalled();
  expect(browser.navigator.setAppBadge).toHaveBeenLastCalledWith(0);
});

test("a reply follows its topic's move, and marks the message read", async () => {
  const { browser, demo, id, click } = await startNotified();
  await demo.admin.patch(`/messages/${id}`, {
    topic: "moved",
    propagate_mode: "change_all",
    send_notification_to_new_thread: false,
  });
  await click({ action: "reply", reply: "On it." });
  expect(await demo.member.messages({ topic: "moved" })).toMatchObject([
    { id, flags: expect.arrayContaining(["read"]) },
    { content: "On it." },
  ]);
  expect(browser.tray).toEqual([]);
});

test("a reply made offline waits in the outbox, says so, and goes later", async () => {
  const { browser, device, demo, click } = await startNotified();
  demo.faults.setOffline(true);
  await click({ action: "reply", reply: "Later." });
  expect(browser.tray).toMatchObject([
    { title: "Your reply is in the outbox", data: { fragment: "#outbox" } },
  ]);
  expect(browser.registration.sync.register).toHaveBeenCalledWith("outbox");

  demo.faults.setOffline(false);
  await device.restartWorker();
  await device.advance(MINUTE);
  expect((await demo.member.messages()).filter(({ content }) => content === "Later.")).length(1);
  expect(browser.tray).toEqual([]);
});

test.each([
  [10_000, []],
  [10_001, [{ title: "Your reply was not sent", body: expect.stringContaining("10000") }]],
])("a reply of %i characters is posted whole, or kept whole", async (length, tray) => {
  const { browser, demo, member, click } = await startNotified();
  const reply = "😀".repeat(length);
  await click({ action: "reply", reply });
  expect(browser.tray).toMatchObject(tray);
  const kept = (await member.intents())
    .filter(({ refusal }) => refusal)
    .map(({ action }) => action);
  const copies = [...demo.org.messages, ...kept].filter(({ content }) => content.includes("😀"));
  expect(copies.map(({ content }) => content === reply)).toEqual([true]);
});

test("a reply that cannot be stored is shown back to the user", async () => {
  const { browser, device, member, click } = await startNotified();
  const [notification] = browser.tray;
  await device.ask.logOut({ accountId: member.id });
  await click({ notification, action: "reply", reply: "Keep these words." });
  expect(browser.tray).toMatchObject([
    { title: "Your reply was not saved", body: expect.stringContaining("Keep these words.") },
  ]);
});
