// Chromium cannot subscribe without Google's servers. So its pages are given a subscription of the
// test's push service, and what the relay sends there is handed to the worker over DevTools.
import { expect, type Page } from "@playwright/test";
import type { App } from "./app.ts";
import type { TestHost } from "./host.ts";

/** Call it before the app opens. The subscription outlives a reload, as a real one does. */
export async function standInForPush(app: App, relay: TestHost, pushService) {
  const { vapidKey } = await (await fetch(`${relay.origin}/config.json`)).json();
  const device = pushService.subscribe(vapidKey);
  await app.context.addInitScript((json) => {
    if (!globalThis.PushManager) return;
    const present = () => {
      const key = JSON.parse(localStorage.getItem("push-key"));
      const unsubscribe = async () => localStorage.removeItem("push-key");
      const options = { applicationServerKey: key && new Uint8Array(key).buffer };
      return key && { options, unsubscribe, toJSON: () => json };
    };
    PushManager.prototype.getSubscription = async () => present();
    PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
      localStorage.setItem("push-key", JSON.stringify([...applicationServerKey]));
      return present();
    };
  }, device.subscription);
  return device;
}

export async function deliverPush(app: App, payload: unknown) {
  const cdp = await app.context.newCDPSession(app.page);
  const listed = new Promise((resolve) =>
    cdp.on("ServiceWorker.workerRegistrationUpdated", ({ registrations: [first] }) => {
      if (first) resolve(first);
    }),
  );
  await cdp.send("ServiceWorker.enable");
  const { registrationId, scopeURL } = await listed;
  await cdp.send("ServiceWorker.deliverPushMessage", {
    origin: new URL(scopeURL).origin,
    registrationId,
    data: typeof payload === "string" ? payload : JSON.stringify(payload),
  });
}

/** The notifications on show, as "title: body", for `expect.poll`. */
export function shownBy(page: Page) {
  return () =>
    page.evaluate(async () => {
      const shown = await (await navigator.serviceWorker.ready).getNotifications();
      return shown.map(({ title, body }) => `${title}: ${body}`).sort();
    });
}

/** Runs the worker's own handler, as for a tap. Only a real tap may focus a window, so that is faked. */
export async function tapNotification(app: App, title: string) {
  await expect.poll(shownBy(app.page)).toContainEqual(expect.stringContaining(title));
  await app.context
    .serviceWorkers()
    .at(-1)
    .evaluate(async (title) => {
      const { registration, WindowClient, NotificationEvent } = globalThis;
      WindowClient.prototype.focus = async function () {
        return this;
      };
      const notification = (await registration.getNotifications()).find((n) => n.title === title);
      const event = new NotificationEvent("notificationclick", { notification });
      await new Promise((resolve) => dispatchEvent(Object.assign(event, { waitUntil: resolve })));
    }, title);
}

export async function turnOnNotifications(page: Page) {
  await page.getByRole("button", { name: "Turn on notifications" }).click();
  await page.getByRole("button", { name: "Agree and turn on" }).click();
}

export function notificationStatus(page: Page) {
  return page.getByRole("region", { name: "Notifications" }).getByRole("status").first();
}
