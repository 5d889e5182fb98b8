import { randomBytes } from "node:crypto";
import {
  button,
  downloadedText,
  field,
  leaveDraft,
  message,
  posted,
  send,
  status,
  storedValues,
} from "./support/checks.ts";
import { composeBox } from "./support/compose.ts";
import { expectAccessibleAnywhere } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { runAction } from "./support/message-menu.ts";
import { expect, test } from "./support/test.ts";

test("a full quota evicts history and keeps what the user wrote", async ({ app, demo, host }) => {
  const { page } = app;
  // Before the first write: set later, the limit takes half a minute to bite.
  await app.cdp.send("Storage.overrideQuotaForOrigin", { origin: host.origin, quotaSize: 8e6 });
  await demo.colleague.send("design", "old", "The oldest message");
  await app.logIn();
  await page.goto(topicRoute("mine"));
  await leaveDraft(page, "half a thought");
  await expect(status(page)).toContainText("Up to date");
  expect(await storedValues(page, "messages")).toContain("The oldest message");

  await test.step("a file that could never fit is refused, and costs no history", async () => {
    const box = composeBox(page);
    await box.open();
    const choosing = page.waitForEvent("filechooser");
    await box.button("Attach files").click();
    await (await choosing).setFiles({ name: "film.mov", mimeType: "", buffer: randomBytes(9e6) });
    await expect(box.alert).toContainText("no room for 8.6 MB");
    await expect(box.message).not.toHaveValue(/film/);
    expect(await storedValues(page, "messages")).toContain("The oldest message");
    await page.reload();
  });

  await test.step("other data takes all the room", async () => {
    const failure = await page.evaluate(async () => {
      const request = indexedDB.open("ballast");
      request.onupgradeneeded = () =>
        request.result.createObjectStore("bytes", { autoIncrement: true });
      await new Promise((resolve) => (request.onsuccess = resolve));
      let error;
      for (let size = 2 ** 16; size >= 2 ** 9;) {
        const tx = request.result.transaction("bytes", "readwrite");
        tx.objectStore("bytes").add(crypto.getRandomValues(new Uint8Array(size)));
        await new Promise((resolve) => (tx.oncomplete = tx.onabort = resolve));
        if (tx.error) [error, size] = [tx.error.name, size / 2];
      }
      request.result.close();
      return error;
    });
    expect(failure).toBe("QuotaExceededError");
  });

  const longText = randomBytes(4000).toString("hex");
  await test.step("history goes, the app says so, and typed text stays", async () => {
    for (let i = 0; i < 5; i++) {
      await demo.colleague.send("design", "mine", `News ${i} ${randomBytes(4000).toString("hex")}`);
    }
    await expect(status(page)).toContainText("Storage is full");
    expect(await storedValues(page, "messages")).not.toContain("The oldest message");
    await field(page, "Message").fill(longText);
    await expect(page.getByRole("alert")).toContainText("neither saved nor sent");
    await expect(field(page, "Message")).toHaveValue(longText);
    expect(await storedValues(page, "drafts")).toContain("half a thought");
  });

  await test.step("with room again, it carries on", async () => {
    await expect(button(page, "Retry now")).toBeVisible();
    await app.cdp.send("Storage.overrideQuotaForOrigin", { origin: host.origin });
    // Not by that button: the worker's own next try may come first, and take it away.
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await expect(message(page, "News 4")).toBeVisible();
    await button(page, "Send").click();
    await expect.poll(() => posted(demo, "mine")).toContain(longText);
  });
});

test("when site data is cleared under the app, unsent text is rescued", async ({
  app,
  demo,
  host,
}) => {
  const own = await demo.member.send("design", "rescue", "Posted");
  const page = await app.logIn();
  await page.goto(topicRoute("rescue"));
  await expect(status(page)).toContainText("Up to date");
  await runAction(page, own, "Edit");
  await field(page, "Edited text").fill("Reworded");
  await expect.poll(() => storedValues(page, "edits")).toContain("Reworded");
  await demo.stop();
  await send(page, "Never left");
  await leaveDraft(page, "half a thought");

  await app.cdp.send("Storage.clearDataForOrigin", { origin: host.origin, storageTypes: "all" });
  await expect(page.getByText("The browser cleared Bulb’s data")).toBeVisible();
  await expectAccessibleAnywhere(page);
  expect(await downloadedText(page, button(page, "Export"))).toMatch(
    /Never left.*half a thought.*Reworded/s,
  );

  await demo.restart();
  await app.logIn();
  await expect(field(page, "Message")).toHaveValue("Never left\n\nhalf a thought\n\nReworded");
  expect(await posted(demo, "rescue")).toEqual(["Posted"]);

  await app.quit();
  await app.stopServers();
  const reopened = await app.reopen("#drafts");
  await expect(reopened.getByRole("main")).toContainText("Never left");
});

test("a damaged cache is rebuilt, and a newer database is left alone", async ({ app, demo }) => {
  await demo.colleague.send("design", "damage", "Still on the server");
  await demo.colleague.send("design", "elsewhere", "Left unread");
  const page = await app.logIn();
  await page.goto(topicRoute("damage"));
  await leaveDraft(page, "half a thought");
  await expect(status(page)).toContainText("Up to date");

  app.allowErrors(/TypeError/);
  for (const [title, store, damage] of [
    ["a record that cannot be read", "unreads", { conversation: null }],
    ["a record that cannot be shown", "channels", { name: null }],
  ]) {
    await test.step(title, async () => {
      // Online, the worker may come upon the damage first and mend it with a new register.
      await app.goOffline();
      await expect(status(page)).toContainText("Offline");
      await page.evaluate(
        async ([store, damage]) => {
          const id = new URLSearchParams(location.search).get("account");
          const request = indexedDB.open(`bulb-account-${id}`);
          await new Promise((resolve) => (request.onsuccess = resolve));
          const tx = request.result.transaction(store, "readwrite");
          tx.objectStore(store).openCursor().onsuccess = ({ target: { result: cursor } }) => {
            cursor?.update({ ...cursor.value, ...damage });
            cursor?.continue();
          };
          await new Promise((resolve) => (tx.oncomplete = resolve));
          request.result.close();
        },
        [store, damage],
      );
      await page.reload();
      await expect(button(page, "Reset cache")).toBeVisible();
      await expectAccessibleAnywhere(page);
      await button(page, "Reset cache").click();
      await expect(page.getByRole("progressbar")).toBeVisible();
      await app.goOnline();
      await expect(message(page, "Still on the server")).toBeVisible();
      await expect(field(page, "Message")).toHaveValue("half a thought");
      await expect(status(page)).toContainText("Up to date");
    });
  }

  await test.step("a newer version upgrades the database under this one", async () => {
    await page.evaluate(async () => {
      const request = indexedDB.open("bulb", 1000);
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    });
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("A newer version of Bulb");
    await expect(button(page, "Check for updates")).toBeVisible();
    expect(await storedValues(page, "drafts")).toContain("half a thought");
  });
});
