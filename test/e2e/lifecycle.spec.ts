// The worker is killed, replaced and woken under the app.
import {
  backgroundStarted,
  button,
  field,
  leaveDraft,
  message,
  posted,
  send,
  status,
  storedValues,
} from "./support/checks.ts";
import { goTo } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { expect, test } from "./support/test.ts";

test("a kill in mid-transaction loses no event and repeats none", async ({ app, demo }) => {
  const page = await app.logIn();
  await page.goto(topicRoute("kill"));
  await expect(status(page)).toContainText("Up to date");
  const queueBefore = JSON.parse(await storedValues(page, "state")).find(
    (it) => it.lastEventId !== undefined,
  );

  // Once the message has been written, the worker keeps that transaction open for ever.
  const [worker] = app.context.serviceWorkers();
  await worker.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args);
      const spin = () => (this.count().onsuccess = spin);
      if (this.name === "messages") {
        request.addEventListener("success", () => (self.isInTransaction = true));
        spin();
      }
      return request;
    };
  });
  await demo.colleague.send("design", "kill", "Caught halfway");
  await expect.poll(() => worker.evaluate(() => self.isInTransaction)).toBe(true);
  const pollsBefore = demo.faults.requests("GET /events").length;
  await app.killWorker();

  await expect(message(page, "Caught halfway")).toHaveCount(1);
  const polls = () => demo.faults.requests("GET /events");
  await expect.poll(() => polls().length).toBeGreaterThan(pollsBefore);
  const [interrupted, resumed] = polls().slice(pollsBefore - 1);
  expect(resumed.params).toMatchObject({
    queue_id: queueBefore.id,
    last_event_id: interrupted.params.last_event_id,
  });
  await demo.colleague.send("design", "kill", "And on it goes");
  await expect(page.getByRole("article")).toContainText(["Caught halfway", "And on it goes"]);
});

test("an update with two tabs open and a message waiting loses nothing", async ({
  app,
  demo,
  host,
}) => {
  const page = await app.logIn();
  await page.goto(topicRoute("update"));
  await expect(status(page)).toContainText("Up to date");
  // The poll keeps running, while this message gets no further than the look before its send.
  // A send that the update cut short would rightly wait a minute to learn its outcome.
  const isLook = ({ params }) => params.num_before === "1" && !!params.narrow?.includes("sender");
  demo.faults.fail(isLook, "rate-limit", { times: Infinity, retryAfter: 1 });
  await send(page, "Waiting all along");
  await leaveDraft(page, "half a thought");
  const other = await app.openTab("#login");
  await field(other, "Server address").fill("chat.exam");

  host.publishUpdate();
  await page.bringToFront();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(button(other, "Update")).toBeVisible();
  await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);

  await expect(field(page, "Message")).toHaveValue("half a thought");
  await expect(message(page, "Waiting all along")).toBeVisible();
  await expect(button(other, "Reload")).toBeVisible();
  await expect(field(other, "Server address")).toHaveValue("chat.exam");

  await demo.colleague.send("design", "update", "Heard by the new version");
  await expect(message(page, "Heard by the new version")).toBeVisible();
  demo.faults.heal();
  await expect
    .poll(() => posted(demo, "update"))
    .toEqual(["Heard by the new version", "Waiting all along"]);
  await expect(button(page, "Update")).toHaveCount(0);
});

test.describe("in the full browser", () => {
  test.use({ needsFullBrowser: true });

  test("Background Sync empties the outbox with the app closed", async ({ app, demo, host }) => {
    const registrations = [];
    app.cdp.on("ServiceWorker.workerRegistrationUpdated", (event) => {
      registrations.push(...event.registrations);
    });
    const page = await app.logIn();
    await page.goto(topicRoute("sync"));
    await expect(status(page)).toContainText("Up to date");
    await app.goOffline();
    await send(page, "From a closed app");
    const tags = () =>
      page.evaluate(async () => (await navigator.serviceWorker.ready).sync.getTags());
    await expect.poll(tags).toEqual(["outbox"]);

    await page.goto("about:blank");
    await app.killWorker();
    await app.goOnline();
    expect(await posted(demo, "sync")).toEqual([]);
    await app.cdp.send("ServiceWorker.dispatchSyncEvent", {
      origin: host.origin,
      registrationId: registrations[0].registrationId,
      tag: "outbox",
      lastChance: false,
    });
    await expect.poll(() => posted(demo, "sync")).toEqual(["From a closed app"]);
  });
});

test("code that cannot be loaded is said to be missing, and a reload mends it", async ({ app }) => {
  const page = await app.logIn();
  await backgroundStarted(page);
  await app.goOffline();
  // That is how the worker answers for a file that it neither has nor can get.
  app.allowErrors(/^In the worker: .*Failed to fetch/);
  await app.cdp.send("Network.clearBrowserCache");
  await page.evaluate(async () => {
    const cache = await caches.open((await caches.keys()).find((name) => name.includes("shell")));
    for (const key of await cache.keys())
      if (key.url.includes("/settings-")) await cache.delete(key);
  });
  await goTo(page, "#settings");
  await expect(page.getByText("A part of Bulb did not load.")).toBeVisible();
  await app.goOnline();
  await button(page.getByRole("main"), "Reload").click();
  await expect(page.getByRole("heading", { name: "Settings", level: 1 })).toBeVisible();
});
