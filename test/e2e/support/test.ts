/**
 * Browser tests import `test` and `expect` from here. Each test gets a Zulip, a host and a browser
 * of its own, and fails on an uncaught error or a violation of the Content-Security-Policy.
 *
 *     test("a message can be read offline", async ({ app, demo }) => {
 *       let page = await app.logIn();              // As the member; or app.logIn(LOGINS.admin).
 *       await demo.colleague.send("design", "handles", "Hello."); // See test/support/demo-actor.ts.
 *       demo.faults.fail("POST /messages", "drop-answer");
 *       await app.goOffline();                     // Or app.stopServers(), app.killWorker().
 *       page = await app.restart("#inbox");        // The old page is gone; use the new one.
 *       await expect(page.getByRole("article")).toHaveCount(1);
 *     });
 *
 * | Fixture       | What it is                                                                  |
 * | ------------- | --------------------------------------------------------------------------- |
 * | `app`         | The browser and its helpers (app.ts). It starts on a blank tab.             |
 * | `page`        | `app.page` as the test begins. `page.goto("#drafts")` is relative to the app. |
 * | `demo`        | The Zulip server, with its `faults`, actors and `org` (test/support/demo.ts). |
 * | `host`        | What serves the app (host.ts): `url`, `requests`, `publishUpdate()`.        |
 * | `pushService` | A Web Push service that the host's relay may post to.                       |
 * | `addDemo`     | Starts another organization, for `app.logIn(LOGINS.member, other)`.         |
 * | `addApp`      | Starts a second browser, as another device.                                 |
 *
 * Set options for a file or a `describe` with `test.use`:
 *
 *     test.use({ demoMode: "still", featureLevel: 277, hosting: "static", ...PHONE });
 *
 * Playwright's `viewport`, `colorScheme`, `locale`, `timezoneId` and `permissions` apply too.
 * `npx playwright test NAME` rebuilds first if the sources have changed.
 */
import { test as base, expect } from "@playwright/test";
import { serveDemo, type ServedDemo, type TestDemoOptions } from "../../support/demo.ts";
import { startPushService } from "../../support/push-service.ts";
import { App, type AppOptions } from "./app.ts";
import { startHost, type Hosting, type TestHost } from "./host.ts";

export { CHANNEL_IDS, LOGINS } from "../../support/demo.ts";
export { expect };

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

interface Fixtures {
  /** "empty" has people and channels but no messages, and is the quickest to sync. */
  demoMode: TestDemoOptions["mode"];
  featureLevel: TestDemoOptions["featureLevel"];
  hosting: Hosting;
  /** For what the quicker headless shell lacks: notifications, push and Background Sync. */
  needsFullBrowser: boolean;
  addDemo(options?: TestDemoOptions): Promise<ServedDemo>;
  addApp(options?: AppOptions): Promise<App>;
  pushService: Awaited<ReturnType<typeof startPushService>>;
  demo: ServedDemo;
  host: TestHost;
  app: App;
}

export const test = base.extend<Fixtures>({
  demoMode: ["empty", { option: true }],
  featureLevel: [371, { option: true }],
  hosting: ["demo", { option: true }],
  needsFullBrowser: [false, { option: true }],

  async addDemo({ demoMode, featureLevel }, use) {
    const demos: ServedDemo[] = [];
    await use(async (options) => {
      const demo = await serveDemo({ mode: demoMode, featureLevel, ...options });
      demos.push(demo);
      return demo;
    });
    await Promise.all(demos.map((demo) => demo.close()));
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  async pushService({}, use) {
    const service = await startPushService();
    await use(service);
    await service.close();
  },

  async host({ hosting, demo, pushService }, use) {
    const host = await startHost(hosting, demo.origin, [pushService.host]);
    await use(host);
    await host.close();
  },

  async addApp({ host, demo, needsFullBrowser }, use) {
    const apps: App[] = [];
    await use(async (options = {}) => {
      const app = new App(host, demo, { isShell: !needsFullBrowser, ...options });
      await app.launch();
      apps.push(app);
      return app;
    });
    const errors = await Promise.all(apps.map((app) => app.close()));
    expect(errors.flat(), "uncaught errors and policy violations").toEqual([]);
  },

  demo: async ({ addDemo }, use) => use(await addDemo()),
  app: async ({ addApp }, use) => use(await addApp()),
  context: ({ app }, use) => use(app.context),
  page: ({ app }, use) => use(app.page),
});
