// Puppeteer, since Playwright stays attached to the worker and copies all traffic to its inspector.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "@playwright/test";
import puppeteer, { type Page } from "puppeteer-core";
import { findChromium } from "../../../scripts/browsers.js";
import { LOGINS } from "../../support/demo.ts";
import { installProbe } from "./probe.ts";
import type { Site } from "./site.ts";

export type Device = Awaited<ReturnType<typeof launchDevice>>;

/** Where each page's first content is. Element Timing reports the blocks that hold text. */
export const CONTENT = {
  floor: "p",
  login: "h1",
  messages: "article p",
  inbox: ".inbox-card li:first-child *",
};

const PATIENCE_MS = 300_000;

interface TabOptions {
  /** Times the first paint of text in such an element, for `shownAfter`. */
  content?: string;
  cpuSlowdown?: number;
}

export const newProfile = () => mkdtempSync(join(tmpdir(), "bulb-bench-"));

/** A Chromium of its own, which takes its profile with it when it closes. */
export async function launchDevice(
  site: Site,
  profile = newProfile(),
  { networkEnabled = false } = {},
) {
  const browser = await puppeteer.launch({
    executablePath: findChromium() ?? chromium.executablePath(),
    userDataDir: profile,
    networkEnabled,
    protocolTimeout: 2 * PATIENCE_MS,
    defaultViewport: { width: 1280, height: 800 },
    args: [
      "--no-sandbox",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--window-size=1280,900",
      // A mouse, which a headless browser otherwise says that it lacks.
      "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
    ],
  });
  const [blank] = await browser.pages();
  const cdp = await blank.createCDPSession();
  await cdp.send("ServiceWorker.enable");

  /** Opens a new tab at a route of the app, or at a whole address. */
  async function open(address = "", { content, cpuSlowdown }: TabOptions = {}) {
    const page = await browser.newPage();
    await page.evaluateOnNewDocument(installProbe);
    if (content) {
      await page.evaluateOnNewDocument((it) => void (window.shown = probe.firstShown(it)), content);
    }
    if (cpuSlowdown) await page.emulateCPUThrottling(cpuSlowdown);
    // Making a tab leaves the browser busy for a moment.
    await sleep(250);
    await page.goto(new URL(address, site.appUrl).href, { timeout: PATIENCE_MS });
    return page;
  }

  return {
    ...site,
    browser,
    cdp,
    open,
    /** Opens a tab, and waits until the app has found out that it is up to date, or offline. */
    async openSettled(route = "") {
      const page = await open(route);
      await waitForStatus(page, site.link.mode === "cut" ? "Offline" : "Up to date");
      await sleep(1000);
      return page;
    },
    /** Runs `use` with DevTools attached to the app's worker. */
    async withWorker(use) {
      const target = await browser.waitForTarget((each) => each.url() === `${site.appUrl}sw.js`);
      const session = await target.createCDPSession();
      const evaluate = async (run, ...args) => {
        const expression = `(${run})(...${JSON.stringify(args)})`;
        const options = { expression, awaitPromise: true, returnByValue: true };
        const { result, exceptionDetails } = await session.send("Runtime.evaluate", options);
        if (exceptionDetails) throw new Error(result.description);
        return result.value;
      };
      try {
        return await use(evaluate, session);
      } finally {
        await session.detach();
      }
    },
    async close() {
      await browser.close();
      rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** Milliseconds from the start of a tab's navigation until its `content` was on screen. */
export function shownAfter(page: Page): Promise<number> {
  return page.evaluate(() => window.shown);
}

export async function logIn(page: Page) {
  await page.locator("::-p-aria(Email)").setTimeout(PATIENCE_MS).fill(LOGINS.member.email);
  await page.locator("input[type=password]").fill(LOGINS.member.password);
  await page.keyboard.press("Enter");
}

export function waitForStatus(page: Page, text: string) {
  return until(`the status "${text}"`, () =>
    page.evaluate((it) => document.querySelector(".status-line")?.textContent.includes(it), text),
  );
}

export async function until(what: string, holds: () => unknown, everyMs = 100) {
  for (const start = Date.now(); !(await holds()); await sleep(everyMs)) {
    if (Date.now() - start > PATIENCE_MS) throw new Error(`Gave up waiting for ${what}.`);
  }
}
