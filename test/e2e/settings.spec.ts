import { button, field, leaveDraft, status } from "./support/checks.ts";
import { expectAccessibleAnywhere } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { expect, LOGINS, test } from "./support/test.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("settings apply at once, last, and reach the server", async ({ app, demo }) => {
  await demo.member.post(`/users/me/muted_users/${LOGINS.admin.id}`);
  const page = await app.logIn();
  await page.goto(topicRoute("secrets"));
  await leaveDraft(page, "a private plan");
  await page.goto("#settings");
  await expect(button(page, `Unmute ${LOGINS.admin.name}`)).toBeVisible();
  await expectAccessibleAnywhere(page);

  await test.step("the account's settings change offline, and follow later", async () => {
    await app.goOffline();
    await page.getByRole("switch", { name: "24-hour time" }).check();
    await page.getByRole("switch", { name: "what I have read" }).uncheck();
    await button(page, `Unmute ${LOGINS.admin.name}`).click();
    await expect(status(page)).toContainText(/Offline since \d\d?:\d\d3 waiting/);
    await app.goOnline();
    await expect(status(page)).toHaveText("Up to date");
    await expect
      .poll(() => demo.member.post("/register"))
      .toMatchObject({
        user_settings: { twenty_four_hour_time: true, send_read_receipts: false },
        muted_users: [],
      });
  });

  await test.step("diagnostics hold no key and no text", async () => {
    await button(page, "Copy diagnostics").click();
    await expect(page.getByText("Diagnostics copied.")).toBeVisible();
    const report = await page.evaluate(() => navigator.clipboard.readText());
    expect(JSON.parse(report).accounts).toMatchObject([{ featureLevel: 371, drafts: 1 }]);
    expect(JSON.parse(report).worker.errors).not.toEqual([]);
    const { apiKey, email } = await demo.member.logIn();
    for (const secret of [apiKey, email, "private plan", "secrets"]) {
      expect(report).not.toContain(secret);
    }
  });

  await test.step("theme and text size are in place before the page has a body", async () => {
    await field(page, "Home view").selectOption("Combined feed");
    await field(page, "Text size").selectOption("Larger");
    await page.getByRole("radio", { name: "Dark" }).check();
    await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
    await app.context.addInitScript(() => {
      new MutationObserver(() => {
        const { dataset, style } = document.documentElement;
        if (document.body) window.firstLook ??= [dataset.theme, style.fontSize];
      }).observe(document, { childList: true, subtree: true });
    });
    const tab = await app.openTab();
    await expect(tab.getByRole("heading", { name: "Combined feed", level: 1 })).toBeVisible();
    expect(await tab.evaluate(() => window.firstLook)).toEqual(["dark", "125%"]);
  });
});
