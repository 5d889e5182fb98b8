import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { requireEngine } from "../../scripts/browsers.js";
import { startNetwork } from "../e2e/support/network.ts";
import { test as base, expect, LOGINS } from "../e2e/support/test.ts";
import type { Driver, LaunchOptions } from "./driver.ts";
import { launchChromium, launchFirefox } from "./puppeteer.ts";
import { launchWebKit } from "./webkit.ts";

const ENGINES = { chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit };

type Look = Pick<LaunchOptions, "width" | "height" | "isDark">;
export const DESKTOP: Look = { width: 1280, height: 800, isDark: false };
export const PHONE: Look = { width: 360, height: 740, isDark: true };

/** Runs in the page, before the app. */
function recordErrors() {
  const errors = (window.pageErrors = []);
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
  addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) =>
    errors.push(`${violatedDirective} blocked ${blockedURI}`),
  );
}

/** Runs in the page: marks the last element whose label, or failing that whose text, has `name`. */
function mark(selector: string, name: string) {
  document.querySelector("[data-test-target]")?.removeAttribute("data-test-target");
  const nameOf = (each) =>
    each.getAttribute("aria-label") ?? (each.labels?.[0] ?? each).textContent;
  const found = [...document.querySelectorAll(selector)].findLast(
    (each) => each.getClientRects().length > 0 && nameOf(each).includes(name),
  );
  found?.setAttribute("data-test-target", "");
  return found !== undefined;
}

/** Bulb in one engine, whose profile outlives a restart. Each action waits for its element. */
class Engine {
  driver?: Driver;
  readonly errors: string[] = [];
  readonly #launch: (look: Look) => Promise<Driver>;
  readonly #appUrl: string;

  constructor(launch: (look: Look) => Promise<Driver>, appUrl: string) {
    this.#launch = launch;
    this.#appUrl = appUrl;
  }

  async start(route = "", look = DESKTOP) {
    this.driver = await this.#launch(look);
    await this.driver.goto(this.#appUrl + route);
  }

  async quit() {
    const { driver } = this;
    this.driver = undefined;
    try {
      this.errors.push(...((await driver?.evaluate(() => window.pageErrors)) ?? []));
    } finally {
      await driver?.quit();
    }
  }

  async logIn() {
    await this.type("Email", LOGINS.member.email);
    await this.type("Password", LOGINS.member.password);
    await this.click("Log in");
    await this.see("[aria-label=Connection]", "Up to date");
  }

  /** Follows a link within the app. */
  go(route: string) {
    return this.driver.evaluate((hash) => void (location.hash = hash), route);
  }

  async #find(selector: string, name: string) {
    const message = `an element "${selector}" named "${name}"`;
    await expect.poll(() => this.driver.evaluate(mark, selector, name), { message }).toBe(true);
    return "[data-test-target]";
  }

  async click(name: string, selector = "button, a") {
    await this.driver.click(await this.#find(selector, name));
  }

  async type(label: string, text: string) {
    await this.driver.type(await this.#find("input, textarea", label), text);
  }

  /** Polls a property of every element that `selector` finds. */
  expectAll(selector: string, property = "textContent") {
    const read = (selector, property) =>
      [...document.querySelectorAll(selector)].map((each) => each[property]);
    return expect.poll(() => this.driver.evaluate(read, selector, property), { message: selector });
  }

  see(selector: string, text = "") {
    return this.expectAll(selector).toContainEqual(expect.stringContaining(text));
  }

  /** Saves a picture under test-results/browsers, once fonts and animations have settled. */
  async photograph(name: string) {
    await this.driver.evaluate(async () => {
      await document.fonts.ready;
      const passing = document.getAnimations().filter(({ effect }) => {
        return effect.getComputedTiming().endTime < Infinity;
      });
      await Promise.allSettled(passing.map(({ finished }) => finished));
    });
    writeFileSync(test.info().outputPath(`${name}.png`), await this.driver.screenshot());
  }
}

/** It adds `engine`, named by the project, to the `demo` and `host` of the Chromium tests. */
export const test = base.extend<{ engine: Engine }, { installed: void }>({
  installed: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
    async ({}, use, { project }) => {
      await requireEngine(project.name);
      await use();
    },
    { scope: "worker", auto: true, timeout: 0 },
  ],
  hosting: "zulip",

  async engine({ host }, use, { project, errors }) {
    const profile = mkdtempSync(join(tmpdir(), "bulb-profile-"));
    const network = await startNetwork();
    const options = { profile, proxy: new URL(network.proxy), preload: `(${recordErrors})()` };
    const engine = new Engine((look) => ENGINES[project.name]({ ...options, ...look }), host.url);
    await use(engine);
    try {
      if (errors.length > 0 && engine.driver) await engine.photograph("failure");
    } finally {
      await engine.quit();
      network.close();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }
    expect(engine.errors, "uncaught errors and policy violations").toEqual([]);
  },
});
