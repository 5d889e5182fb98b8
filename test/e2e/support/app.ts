import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  chromium,
  expect,
  type BrowserContext,
  type BrowserContextOptions,
  type CDPSession,
  type Page,
} from "@playwright/test";
import { findChromium, findChromiumShell } from "../../../scripts/browsers.js";
import { LOGINS, type ServedDemo } from "../../support/demo.ts";
import type { TestHost } from "./host.ts";
import { delayScripts, hasJitter, stallWrites } from "./jitter.ts";
import { startNetwork, type Network } from "./network.ts";

export interface AppOptions extends BrowserContextOptions {
  /** These go to Chromium. */
  args?: string[];
  /** A host that it may reach besides loopback. */
  reaches?: string;
  /** Uses Chromium's headless shell, if there is one. */
  isShell?: boolean;
}

/** Runs in a page, to tell it what a browser would as the network comes and goes. */
function announceNetwork(isOnline: boolean) {
  if (navigator.onLine === isOnline) return;
  Object.defineProperty(navigator, "onLine", { value: isOnline, configurable: true });
  dispatchEvent(new Event(isOnline ? "online" : "offline"));
}

/** Bulb in a Chromium of its own, whose profile outlives a restart. */
export class App {
  context!: BrowserContext;
  /** The first tab. A restart replaces it. */
  page!: Page;
  /** Attached to `page`, with the ServiceWorker domain on. */
  cdp!: CDPSession;
  /** Uncaught errors of pages and the worker, and violations of the Content-Security-Policy. */
  readonly errors: string[] = [];

  readonly #profile = mkdtempSync(join(tmpdir(), "bulb-profile-"));
  readonly #host: TestHost;
  readonly #demo: ServedDemo;
  readonly #options: AppOptions;
  /** Rejecting a sync event is how the worker asks the browser to try it again. */
  readonly #allowedErrors = [/^In the worker: .*Some changes are still waiting/];
  #network?: Network;
  #isOnline = true;
  #isRunning = false;

  constructor(host: TestHost, demo: ServedDemo, options: AppOptions) {
    this.#host = host;
    this.#demo = demo;
    this.#options = options;
  }

  /** Starts the browser, on a blank tab. */
  async launch() {
    const executablePath = (this.#options.isShell && findChromiumShell()) || findChromium();
    this.#network ??= await startNetwork(this.#options.reaches);
    this.context = await chromium.launchPersistentContext(this.#profile, {
      ...this.#options,
      ...(executablePath ? { executablePath } : { channel: "chromium" }),
      args: [
        `--proxy-server=${this.#network.proxy}`,
        "--proxy-bypass-list=<-loopback>",
        ...(this.#options.args ?? []),
      ],
      baseURL: this.#host.url,
    });
    this.#isRunning = true;
    // Also when online: a machine with only loopback would otherwise say that it is not.
    await this.context.addInitScript(announceNetwork, this.#isOnline);
    for (const script of hasJitter ? [stallWrites, delayScripts] : []) {
      await this.context.addInitScript(script);
    }
    this.context.on("weberror", (thrown) => {
      this.errors.push(thrown.error().stack || thrown.error().message);
    });
    this.context.on("console", (message) => {
      if (/Content.Security.Policy/.test(message.text())) this.errors.push(message.text());
    });
    this.page = this.context.pages()[0] ?? (await this.context.newPage());
    this.cdp = await this.context.newCDPSession(this.page);
    this.cdp.on("ServiceWorker.workerErrorReported", ({ errorMessage }) => {
      this.errors.push(`In the worker: ${errorMessage.errorMessage}`);
    });
    await this.cdp.send("ServiceWorker.enable");
  }

  /** Goes to a route, such as "#inbox" or "?account=2#drafts". */
  async open(route = "") {
    await this.page.goto(this.#host.url + route);
    return this.page;
  }

  async openTab(route = "") {
    const page = await this.context.newPage();
    await page.goto(this.#host.url + route);
    return page;
  }

  /** Fills in and submits the login form, and waits for nothing. It opens the app if need be. */
  async submitLogin({ email, password } = LOGINS.member, demo = this.#demo) {
    const page = this.page.url() === "about:blank" ? await this.open() : this.page;
    const address = page.getByLabel("Server address", { exact: true });
    const emailField = page.getByLabel("Email", { exact: true });
    // A host with a single --zulip skips the address step.
    await address.or(emailField).first().waitFor();
    if (!(await emailField.isVisible())) {
      await address.fill(demo.origin);
      await page.getByRole("button", { name: "Continue", exact: true }).click();
    }
    await emailField.fill(email);
    await page.getByLabel("Password", { exact: true }).fill(password);
    await page.getByRole("button", { name: "Log in", exact: true }).click();
  }

  /** Logs in, and waits until the account is polling and the app would open offline. */
  async logIn(login = LOGINS.member, demo = this.#demo) {
    const polls = () =>
      demo.faults.requests("GET /events").filter(({ email }) => email === login.email).length;
    const before = polls();
    await this.submitLogin(login, demo);
    await expect(this.page.getByLabel("Password", { exact: true })).toBeHidden();
    await expect
      .poll(polls, { message: "polls after login", intervals: [20] })
      .toBeGreaterThan(before);
    await this.waitForWorker();
    return this.page;
  }

  /** Waits until a worker controls the page. Only one that has precached the app can. */
  async waitForWorker(page = this.page) {
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  }

  /** Stops the worker between any two statements, as the browser may. A message wakes it. */
  async killWorker() {
    await this.cdp.send("ServiceWorker.stopAllWorkers");
  }

  /** Cuts this browser's connections, through restarts too. Other clients are not affected. */
  async goOffline() {
    await this.#setOnline(false);
  }

  async goOnline() {
    await this.#setOnline(true);
  }

  async #setOnline(isOnline: boolean) {
    this.#isOnline = isOnline;
    this.#network?.setCut(!isOnline);
    if (!this.#isRunning) return;
    await this.context.addInitScript(announceNetwork, isOnline);
    // A page may be reloading at this very moment.
    await expect(() =>
      Promise.all(this.context.pages().map((page) => page.evaluate(announceNetwork, isOnline))),
    ).toPass({ timeout: 15_000 });
  }

  async stopServers() {
    await this.#host.stop();
    await this.#demo.stop();
  }

  async startServers() {
    await this.#demo.restart();
    await this.#host.restart();
  }

  /** Closes the browser. `reopen` starts it again. */
  async quit() {
    this.#isRunning = false;
    await this.context.close();
  }

  async reopen(route = "") {
    await this.launch();
    return this.open(route);
  }

  /** Closes the browser, starts it on the same profile, and returns the new page at `route`. */
  async restart(route = "") {
    await this.quit();
    return this.reopen(route);
  }

  /** Keeps errors that the test provokes from failing it. */
  allowErrors(pattern: RegExp) {
    this.#allowedErrors.push(pattern);
  }

  /** Removes the browser and its profile, and returns the errors that were not allowed. */
  async close() {
    await this.quit();
    this.#network?.close();
    rmSync(this.#profile, { recursive: true, force: true, maxRetries: 3 });
    return this.errors.filter((error) => !this.#allowedErrors.some((ok) => ok.test(error)));
  }
}
