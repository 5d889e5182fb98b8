// Chromium and Firefox. Playwright drives only its own patched build of Firefox.
import { chromium } from "@playwright/test";
import puppeteer, { type LaunchOptions as PuppeteerOptions } from "puppeteer-core";
import { findChromium, findFirefox } from "../../scripts/browsers.js";
import type { Driver, Launch, LaunchOptions } from "./driver.ts";

export const launchChromium: Launch = (options) =>
  launch(options, {
    executablePath: findChromium() ?? chromium.executablePath(),
    args: [
      `--proxy-server=${options.proxy}`,
      `--blink-settings=preferredColorScheme=${options.isDark ? 0 : 1}`,
      "--disable-component-update",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });

export const launchFirefox: Launch = (options) =>
  launch(options, {
    browser: "firefox",
    executablePath: findFirefox(),
    extraPrefsFirefox: {
      "layout.css.prefers-color-scheme.content-override": options.isDark ? 0 : 1,
      "network.proxy.type": 1,
      "network.proxy.socks": options.proxy.hostname,
      "network.proxy.socks_port": Number(options.proxy.port),
      "network.proxy.socks5_remote_dns": true,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
    },
  });

async function launch(options: LaunchOptions, own: PuppeteerOptions): Promise<Driver> {
  const { profile, preload, width, height } = options;
  const browser = await puppeteer.launch({
    ...own,
    userDataDir: profile,
    defaultViewport: { width, height },
  });
  const page = await browser.newPage();
  await page.evaluateOnNewDocument(preload);
  return {
    goto: async (url) => void (await page.goto(url)),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    click: (selector) => page.click(selector),
    type: (selector, text) => page.type(selector, text),
    choose: async (selector, path) => (await page.$(selector)).uploadFile(path),
    screenshot: () => page.screenshot(),
    quit: () => browser.close(),
  };
}
