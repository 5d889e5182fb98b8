import {
  button,
  field,
  leaveDraft,
  message,
  posted,
  send,
  status,
  storedValues,
} from "./support/checks.ts";
import { topicRoute } from "./support/list.ts";
import { CHANNEL_IDS, expect, LOGINS, test } from "./support/test.ts";

test("a new user logs in, talks, and reads it all again with every server gone", async ({
  app,
  demo,
}) => {
  await demo.admin.patch("/realm", { mandatory_topics: true });
  let page = await app.open();

  await test.step("log in", async () => {
    await button(page, "Try the demo").click();
    await expect(status(page)).toContainText("Up to date");
  });

  await test.step("see a message arrive, and reply", async () => {
    await demo.colleague.send("design", "handles", "Brass or steel?");
    await page.getByRole("main").getByRole("link", { name: "handles" }).click();
    await expect(message(page, "Brass or steel?")).toBeVisible();
    await send(page, "Brass, please.");
    await expect(message(page, "Brass, please.")).toHaveAttribute("data-message-id", /\d+/);
    expect(await posted(demo, "handles")).toEqual(["Brass or steel?", "Brass, please."]);
  });

  await test.step("be stopped by the topic check, and leave a draft", async () => {
    await page.goto(`#narrow/channel/${CHANNEL_IDS.design}-design`);
    await expect(field(page, "Topic")).toHaveValue("");
    await leaveDraft(page, "half a thought");
    await button(page, "Send").click();
    await expect(page.getByRole("alert")).toContainText("Topics are required");
    await expect(field(page, "Topic")).toBeFocused();
    await expect(field(page, "Message")).toHaveValue("half a thought");
    expect(demo.faults.requests("POST /messages")).toHaveLength(1);
  });

  await test.step("close the browser, stop both servers, and reopen", async () => {
    await app.quit();
    await app.stopServers();
    page = await app.reopen(topicRoute("handles"));
    await expect(page.getByRole("article")).toContainText(["Brass or steel?", "Brass, please."]);
    await expect(status(page)).toContainText("Offline since");
    await page.goto("#drafts");
    await expect(page.getByRole("main")).toContainText("half a thought");
  });
});

test("offline, history shows and replies wait through restarts, then post once in order", async ({
  app,
  demo,
}) => {
  await demo.colleague.send("design", "trip", "Are you there yet?");
  let page = await app.logIn();
  await demo.colleague.sendDirect([LOGINS.member.id], "Never opened.");
  await expect.poll(() => storedValues(page, "messages")).toContain("Never opened.");
  await expect(status(page)).toContainText("Up to date");
  await app.goOffline();

  await test.step("a direct message that was never opened shows", async () => {
    page = await app.restart(`#narrow/dm/${LOGINS.colleague.id}`);
    await expect(message(page, "Never opened.")).toBeVisible();
  });

  await test.step("a view with nothing saved says so", async () => {
    await page.goto(topicRoute("unheard-of"));
    await expect(page.getByRole("main").getByRole("heading", { level: 2 })).toBeVisible();
    await expect(page.getByRole("main").locator(".spinner, .skeleton")).toHaveCount(0);
  });

  await test.step("three replies wait", async () => {
    await page.goto(topicRoute("trip"));
    await expect(message(page, "Are you there yet?")).toBeVisible();
    for (const text of ["arrived", "2", "3"]) await send(page, text);
    await expect(page.getByRole("article")).toHaveCount(4);
    await expect(status(page)).toContainText("3 waiting");
  });

  await test.step("they go when the network returns", async () => {
    page = await app.restart(topicRoute("trip"));
    await expect(page.getByRole("article")).toHaveCount(4);
    await app.goOnline();
    await expect(page.locator("article[data-message-id]")).toHaveCount(4);
    await expect(status(page)).toHaveText("Up to date");
    expect(await posted(demo, "trip")).toEqual(["Are you there yet?", "arrived", "2", "3"]);
  });

  await test.step("behind a slow register, the saved inbox is usable and marked", async () => {
    await demo.colleague.send("design", "maps", "Saved before.");
    await expect.poll(() => storedValues(page, "messages")).toContain("Saved before.");
    await app.quit();
    demo.expireQueues();
    const register = demo.faults.hold("POST /register");
    page = await app.reopen("#inbox");
    await register.reached;
    await expect(status(page)).toContainText("Updating");
    await page.getByRole("main").getByRole("link", { name: "maps" }).click();
    await expect(message(page, "Saved before.")).toBeVisible();
    register.release();
    await expect(status(page)).toContainText("Up to date");
  });
});

test.describe("on a static host, under a sub-path", () => {
  test.use({ hosting: "static", needsFullBrowser: true });

  test("it can be installed, and its start address opens offline", async ({ app, demo, host }) => {
    await demo.colleague.send("design", "handles", "Brass or steel?");
    let page = await app.open();
    await expect(field(page, "Server address")).toBeVisible();
    await expect(button(page, "Try the demo")).toHaveCount(0);
    await app.logIn();
    await expect(status(page)).toContainText("Up to date");

    expect(await app.cdp.send("Page.getInstallabilityErrors")).toEqual({
      installabilityErrors: [],
    });
    const { url, data } = await app.cdp.send("Page.getAppManifest");
    const manifest = JSON.parse(data);
    expect(manifest.display).toBe("standalone");
    expect(host.requests.filter((line) => !line.includes(" /apps/bulb/"))).toEqual([]);

    await app.quit();
    await app.stopServers();
    await app.launch();
    page = app.page;
    await page.goto(new URL(manifest.start_url, url).href);
    await page.getByRole("main").getByRole("link", { name: "handles" }).click();
    await expect(message(page, "Brass or steel?")).toBeVisible();
  });
});
