import { storedValues } from "./support/checks.ts";
import { startHost } from "./support/host.ts";
import { notificationStatus, standInForPush, turnOnNotifications } from "./support/push.ts";
import { expect, LOGINS, PHONE, test } from "./support/test.ts";

const SETTINGS = "#settings/notifications";

test.use({ needsFullBrowser: true });

test.describe("on a static host", () => {
  test.use({ hosting: "static", permissions: ["notifications"] });

  test("a relay elsewhere is used, and is told again whatever it has lost", async ({
    app,
    demo,
    pushService,
  }) => {
    const relay = await startHost("zulip", demo.origin, [pushService.host]);
    const stranger = await startHost("zulip", "https://chat.example.com");
    const rival = await startHost("zulip", demo.origin);
    try {
      const device = await standInForPush(app, relay, pushService);
      const page = await app.logIn();
      const status = notificationStatus(page);
      const posts = () => relay.requests.filter((each) => each === "POST /push/subscriptions");
      // What the relay has confirmed, which a request that it has merely received is not.
      const enrolments = async () =>
        JSON.parse(await storedValues(page, "alertSetups", "bulb")).map((each) => each.enrolment);
      await app.open(SETTINGS);
      await expect(status).toContainText("This site has no relay.");

      await page.getByRole("button", { name: "Use a relay" }).click();
      const enter = async (address) => {
        await page.getByLabel("Relay address").fill(address);
        await page.getByRole("button", { name: "Next" }).click();
      };
      await enter("http://relay.example.com");
      await expect(page.getByRole("alert")).toContainText("must start with https://");
      await enter(stranger.origin);
      await expect(page.getByRole("alert")).toContainText("does not serve");
      await enter(` ${new URL(relay.origin).host}/#inbox`);
      await page.getByRole("button", { name: "Agree and turn on" }).click();
      await expect(status).toContainText(`relay at ${new URL(relay.origin).host}`);

      await test.step("hidden text never leaves the relay", async () => {
        await page.getByRole("switch", { name: "Hide message text" }).check();
        await expect.poll(enrolments).toMatchObject([{ hidesText: true }]);
        await demo.colleague.sendDirect([(await demo.member.logIn()).userId], "A secret.");
        const { payload } = await device.nextPush();
        expect(payload).toMatchObject({ senderName: "Theo Okafor" });
        expect(payload).not.toHaveProperty("text");
      });

      await test.step("a relay that forgot the subscription is told again", async () => {
        device.answerWith(410);
        await page.getByRole("button", { name: "Send a test" }).click();
        await expect(page.getByRole("alert")).toContainText("has ended this subscription");
        expect(posts()).toHaveLength(3);
      });

      await test.step("a subscription made with another key is replaced", async () => {
        const key = await page.evaluate(() => localStorage.getItem("push-key"));
        await page.evaluate(() => localStorage.setItem("push-key", "[4]"));
        await page.reload();
        await expect.poll(() => page.evaluate(() => localStorage.getItem("push-key"))).toBe(key);
      });

      await test.step("a new API key is passed on after logging in again", async () => {
        const { api_key: apiKey } = await demo.member.post("/users/me/api_key/regenerate");
        await app.open("#login");
        await app.logIn();
        await expect.poll(enrolments).toMatchObject([{ apiKey }]);
        await demo.colleague.sendDirect([(await demo.member.logIn()).userId], "Again.");
        expect((await device.nextPush()).payload).toMatchObject({ type: "message" });
      });

      await test.step("a second account cannot displace it with another relay's key", async () => {
        const memberAddress = new URL(page.url()).search + SETTINGS;
        await app.open("#login");
        await app.logIn(LOGINS.admin);
        await page.evaluate((hash) => (location.hash = hash), SETTINGS);
        await page.getByRole("button", { name: "Use a relay" }).click();
        await enter(rival.origin);
        await page.getByRole("button", { name: "Agree and turn on" }).click();
        await expect(status).toContainText("can follow only one relay’s key");
        expect(rival.requests).not.toContain("POST /push/subscriptions");
        await app.open(memberAddress);
      });

      await page.getByRole("button", { name: "Turn off" }).click();
      await expect(status).toContainText("Off");
      await expect
        .poll(() => relay.logged.at(-1))
        .toMatchObject({ reason: expect.stringMatching(/left|leave/) });
    } finally {
      await Promise.all([relay.close(), stranger.close(), rival.close()]);
    }
  });
});

test("settings say why notifications cannot be had", async ({ app, host }) => {
  const page = await app.logIn();
  const status = notificationStatus(page);
  await app.open(SETTINGS);

  await test.step("the permission is refused", async () => {
    const refusal = { permission: { name: "notifications" }, setting: "denied" } as const;
    await app.cdp.send("Browser.setPermission", refusal);
    await expect(status).toContainText("Blocked by the browser");
    await app.context.grantPermissions(["notifications"]);
  });

  await test.step("the browser's install prompt is shown once, when asked for", async () => {
    await page.evaluate(() => {
      const prompt = async () => (document.body.dataset.prompted = "yes");
      dispatchEvent(Object.assign(new Event("beforeinstallprompt"), { prompt }));
    });
    await page.getByRole("button", { name: "Install" }).click();
    await expect(page.locator("body")).toHaveAttribute("data-prompted", "yes");
    await expect(page.getByRole("button", { name: "Install" })).toBeHidden();
  });

  await test.step("subscribing is refused", async () => {
    await page.evaluate(() => {
      PushManager.prototype.subscribe = () => Promise.reject(new Error("No push service"));
    });
    await turnOnNotifications(page);
    await expect(status).toContainText(/Push is unavailable.*No push service/);
  });

  await test.step("subscribing never settles", async () => {
    await page.clock.install();
    const asked = page.evaluate(
      () =>
        new Promise((resolve) => {
          PushManager.prototype.subscribe = () => new Promise(() => resolve(true));
        }),
    );
    await page.getByRole("button", { name: "Try again" }).click();
    await asked;
    await page.clock.fastForward(10_000);
    await expect(status).toContainText(/Push is unavailable.*did not answer/);
    expect(host.requests).not.toContain("POST /push/subscriptions");
  });
});

test("the manifest's shortcuts and screenshots are what it says", async ({ app, host }) => {
  const page = await app.logIn();
  const { shortcuts, screenshots } = await (await fetch(`${host.url}manifest.webmanifest`)).json();
  expect([shortcuts.length, screenshots.length]).toEqual([3, 2]);
  for (const { name, url } of shortcuts) {
    await app.open(url);
    await expect(page.getByRole("heading", { level: 1 })).toContainText(new RegExp(name, "i"));
  }
  for (const { src, sizes } of screenshots) {
    const actual = await page.evaluate(async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    }, src);
    expect(actual).toBe(sizes);
  }
});

test.describe("in an iPhone's browser", () => {
  test.use({ ...PHONE, userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)" });

  test("Bulb asks to be installed first, and shows how", async ({ app }) => {
    await app.context.addInitScript(() => delete globalThis.Notification);
    const page = await app.logIn();
    await expect(page.getByText("Install Bulb to get notifications.")).toBeVisible();
    await page.getByRole("button", { name: "Not now" }).click();
    await expect(page.getByText("Install Bulb to get notifications.")).toBeHidden();

    await app.open(SETTINGS);
    await expect(notificationStatus(page)).toContainText("Install Bulb first");
    await page.getByRole("button", { name: "Show me how" }).click();
    await expect(page.getByRole("dialog")).toContainText("Add to Home Screen");
  });
});
