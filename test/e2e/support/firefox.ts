/**
 * Firefox, through puppeteer-core, since Playwright drives only its own patched build.
 *
 *     import { test } from "./support/firefox.ts";
 *     test("…", async ({ firefox, host }) => {
 *       const page = await firefox.logIn();
 *     });
 *
 * It has the fixtures of test.ts too. Its Web Push is real, and goes through `pushService`.
 * Without Firefox such tests are skipped, except in CI, where they fail.
 */
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { randomUUID } from "node:crypto";
import puppeteer, { type Page } from "puppeteer-core";
import { WebSocketServer } from "ws";
import { findFirefox } from "../../../scripts/browsers.js";
import { LOGINS, test as base } from "./test.ts";

type Firefox = Awaited<ReturnType<typeof launchFirefox>>;

export const test = base.extend<{ firefox: Firefox }>({
  async firefox({ host, pushService }, use) {
    test.skip(!findFirefox() && !process.env.CI, "Firefox is not installed; set FIREFOX_PATH.");
    const firefox = await launchFirefox(host.url, pushService);
    await use(firefox);
    await firefox.close();
  },
});

/** Finds an element by its accessible name and role. */
export function byRole(page: Page, role: string, name: string) {
  return page.locator(`::-p-aria([name="${name}"][role="${role}"])`);
}

async function launchFirefox(appUrl: string, pushService) {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error("Firefox was not found. Set FIREFOX_PATH.");
  const socket = await startPushSocket(pushService);
  const browser = await puppeteer
    .launch({
      browser: "firefox",
      executablePath,
      extraPrefsFirefox: {
        "dom.push.serverURL": socket.url,
        "dom.push.testing.allowInsecureServerURL": true,
        "dom.push.connection.enabled": true,
        "permissions.default.desktop-notification": 1,
        "alerts.useSystemBackend": false,
        // All but loopback goes to a proxy that serves nothing.
        "network.proxy.type": 1,
        "network.proxy.socks": "127.0.0.1",
        "network.proxy.socks_port": socket.port,
        "network.proxy.failover_direct": false,
        "network.proxy.allow_bypass": false,
      },
    })
    .catch((error) => {
      socket.close();
      throw error;
    });

  async function open(route = "") {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(appUrl + route);
    return page;
  }

  return {
    browser,
    open,
    /** Logs in on a host with one Zulip server (`hosting: "zulip"`), and waits for the Inbox. */
    async logIn({ email, password } = LOGINS.member) {
      const page = await open();
      await byRole(page, "textbox", "Email").fill(email);
      await page.locator("input[type=password]").fill(password);
      await byRole(page, "button", "Log in").click();
      await byRole(page, "heading", "Inbox").wait();
      return page;
    },
    async close() {
      await browser.close();
      socket.close();
    },
  };
}

/** Stands in for Mozilla's end of Firefox's push connection. */
async function startPushSocket(pushService) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  const uaid = randomUUID().replaceAll("-", "");
  const send = (message) => server.clients.forEach((each) => each.send(JSON.stringify(message)));

  function answer({ messageType, channelID, key }) {
    const accepted = { messageType, channelID, status: 200 };
    if (messageType === "hello") send({ ...accepted, uaid, use_webpush: true });
    if (messageType === "unregister") send(accepted);
    if (messageType !== "register") return;
    const pushEndpoint = pushService.forward(key, ({ body }) => {
      const [data, headers] = [body.toString("base64url"), { encoding: "aes128gcm" }];
      send({ messageType: "notification", channelID, version: randomUUID(), data, headers });
    });
    send({ ...accepted, pushEndpoint });
  }

  server.on("connection", (client) => client.on("message", (data) => answer(JSON.parse(data))));
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return { port, url: `ws://127.0.0.1:${port}/`, close: () => server.close() };
}
