import { addHistory } from "../support/history.ts";
import { expectAccessible, LOOKS } from "./gallery/fixture.ts";
import { cachedMedia, expectPhoto, uploadPhoto } from "./support/pictures.ts";
import { expect, test } from "./support/test.ts";

test("a channel is kept whole with its pictures, through a stop and a kill", async ({
  app,
  demo,
}) => {
  const photo = await uploadPhoto(demo.colleague);
  const old = { channel: "design", daysAgo: 400 };
  addHistory(demo, { daysAgo: 400, content: () => "An old private word." });
  addHistory(demo, { ...old, topic: "origins", content: () => `[dusk.png](${photo})` });
  addHistory(demo, { ...old, count: 1400 });
  addHistory(demo, { channel: "general" });
  let page = await app.logIn();
  await page.goto("#settings/storage");
  await expect(page.getByText("Downloads are complete.")).toBeVisible();

  await test.step("a download shows its progress, and can be stopped", async () => {
    const hold = demo.faults.hold("GET /messages");
    await page.getByLabel("Keep a whole channel").selectOption("#design");
    await page.getByRole("button", { name: "Keep", exact: true }).click();
    await hold.reached;
    await expect(page.getByRole("progressbar", { name: "Download" })).toBeVisible();
    await expect(page.getByText("Downloading #design…")).toBeVisible();
    for (const { colorScheme, width } of LOOKS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 700 });
      await expectAccessible(page);
    }
    await page.getByRole("button", { name: "Stop", exact: true }).click();
    await expect(page.getByText("Downloads are stopped.")).toBeVisible();
    await page.getByRole("button", { name: "Resume" }).click();
  });

  await test.step("it resumes after a kill", async () => {
    await app.killWorker();
    await expect(page.getByText("Downloaded, with its pictures.")).toBeVisible();
    await expect(page.getByText(/1,403 messages and \d+ files?/)).toBeVisible();
  });

  await test.step("what was never opened is there offline", async () => {
    await app.goOffline();
    page = await app.restart("#narrow/channel/7-design/topic/origins");
    await expectPhoto(page);
    await page.goto("#narrow/dm/10-dm");
    await expect(page.getByRole("article")).toHaveText([/An old private word/]);
    await page.goto("#settings/storage");
    await expect(page.getByText(/Up to date until/)).toBeVisible();
  });

  await test.step("resetting the cache drops messages and files, and they come back", async () => {
    await page.getByRole("button", { name: "Reset cache" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Reset", exact: true }).click();
    await expect(page.getByText("The cache has been reset.")).toBeVisible();
    expect((await cachedMedia(page)).join()).not.toContain("dusk.png");
    await app.goOnline();
    await expect.poll(async () => (await cachedMedia(page)).join()).toContain("dusk.png");
  });
});
