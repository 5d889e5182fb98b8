import { vi } from "vitest";
import { Leases } from "../../../sw/lease.ts";
import { createNotifications } from "../../../sw/push/notifications.ts";
import { changeAlertSetup } from "../../../sw/store/alerts.ts";
import { LOGINS } from "../../support/demo.ts";
import { startDevice } from "../../support/engine.ts";

export const SCOPE = "https://bulb.example.com/app/";
export const RELAY = "https://relay.example.com/";

/** A browser's notifications, windows and push subscription, which outlive its worker. */
function createBrowser() {
  const browser = {
    /** Those on show. */
    tray: [],
    /** The body of each one that made a sound or showed a banner. */
    alerts: [],
    shownCount: 0,
    windows: [],
    heldLocks: [],
    subscription: null,
    subscribe(endpoint = "https://push.example.com/1") {
      return (browser.subscription = {
        options: { userVisibleOnly: true },
        toJSON: () => ({ endpoint }),
        unsubscribe: async () => void (browser.subscription = null),
      });
    },
    Notification: { permission: "granted" },
    navigator: {
      locks: { query: async () => ({ held: browser.heldLocks.map((name) => ({ name })) }) },
      setAppBadge: vi.fn(async () => {}),
    },
    clients: { matchAll: async () => browser.windows, openWindow: vi.fn(async (url) => ({ url })) },
    registration: {
      scope: SCOPE,
      sync: { register: vi.fn(async () => {}) },
      pushManager: {
        getSubscription: async () => browser.subscription,
        subscribe: async () => browser.subscribe("https://push.example.com/renewed"),
      },
      getNotifications: async ({ tag } = {}) =>
        browser.tray.filter((each) => !tag || each.tag === tag),
      async showNotification(title, options) {
        const replaced = browser.tray.find(({ tag }) => tag && tag === options.tag);
        if (!options.silent && (!replaced || options.renotify)) browser.alerts.push(options.body);
        replaced?.close();
        const close = () => (browser.tray = browser.tray.filter((each) => each !== shown));
        const shown = { ...structuredClone(options), title, close };
        browser.tray.push(shown);
        browser.shownCount++;
      },
    },
  };
  return browser;
}

/** Keeps subscriptions as the real relay does: one for each endpoint and account. */
function createRelay() {
  let tokens = 0;
  const relay = {
    isDown: false,
    subscriptions: new Map(),
    async fetch(url, { method, headers, body }) {
      if (relay.isDown) throw new TypeError("fetch failed");
      if (method === "POST") {
        const request = JSON.parse(body);
        const id = `${request.email}-${request.subscription.endpoint.split("/").at(-1)}`;
        relay.subscriptions.set(id, { ...request, token: `token-${++tokens}` });
        return Response.json({ id, token: `token-${tokens}` }, { status: 201 });
      }
      const id = decodeURIComponent(url.split("/").at(-1));
      if (headers.Authorization !== `Bearer ${relay.subscriptions.get(id)?.token}`) {
        return Response.json({ error: "There is no such subscription." }, { status: 404 });
      }
      relay.subscriptions.delete(id);
      return new Response(null, { status: 204 });
    },
  };
  return relay;
}

/** The engine with its notifications, and the member logged in. */
export async function startWorker() {
  const browser = createBrowser();
  const relay = createRelay();
  const notifications = createNotifications(browser, {
    engine: () => device.engine,
    flushOutboxes: () => new Leases(device.engine, async () => "lock").flushOutboxes(),
  });
  const { device, demo } = startDevice({ extensions: [notifications.extension] });
  const fetchZulip = device.fetch;
  device.fetch = (url, init) => (url.startsWith(RELAY) ? relay.fetch : fetchZulip)(url, init);
  const member = await device.logIn(demo);
  const { userId: selfId } = await demo.member.logIn();
  const { userId: colleagueId } = await demo.colleague.logIn();
  const envelope = { server: demo.origin, userId: selfId, withdrawnIds: [] };

  const push = async (payload) => {
    await notifications.onPush(JSON.stringify({ ...envelope, ...payload }));
    await device.advance();
  };
  /** What the relay would push for a message from the colleague. */
  const noticeOf = (messageId, text, more = {}) => ({
    type: "message",
    messageId,
    timestamp: Math.floor(device.clock.now() / 1000),
    reason: "direct",
    conversation: { kind: "direct", userIds: [colleagueId] },
    title: "Colleague",
    senderId: colleagueId,
    senderName: "Colleague",
    text,
    ...more,
  });
  return {
    ...{ browser, relay, notifications, device, demo, member, selfId, colleagueId },
    ...{ push, noticeOf },
    bodies: () => browser.tray.map(({ body }) => body),
    async pushDirect(text, more = {}) {
      const id = await demo.colleague.sendDirect([selfId], text);
      await push(noticeOf(id, text, more));
      return id;
    },
    async mention(topic, text) {
      const id = await demo.colleague.send("design", topic, `@**|${selfId}** ${text}`);
      await device.advance();
      return id;
    },
    readElsewhere: (...messages) =>
      demo.member.post("/messages/flags", { messages, op: "add", flag: "read" }),
    changeSetup: (changes, accountId = member.id) =>
      device.engine.device.writeOwned((tx) => changeAlertSetup(tx, accountId, changes)),
    /** Does what a window does when the user turns on notifications. */
    async enrol(accountId = member.id) {
      await device.engine.device.writeOwned((tx) =>
        changeAlertSetup(tx, accountId, { relay: RELAY }),
      );
      const subscription = (browser.subscription ?? browser.subscribe()).toJSON();
      await notifications.answers.enrol({ accountId, subscription });
    },
    logInAdmin: () => device.logIn(demo, LOGINS.admin),
  };
}
