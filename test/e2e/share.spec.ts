import { share } from "./support/share.ts";
import { expect, test } from "./support/test.ts";

test.use({ hosting: "static" });

test("a share outlives logging in and a restart, and reaches a conversation offline", async ({
  app,
  demo,
}) => {
  await demo.colleague.send("design", "handles", "Any ideas?");
  let page = await app.open();
  await app.waitForWorker();
  await app.goOffline();
  await app.killWorker();
  const url = "https://example.com/é?a=1&b=2";
  await share(page, { title: "Handles", text: `<b>Look</b>\n${url}`, url }, [
    "notes é.txt",
    "Oak.",
  ]);
  await expect(page.getByText("Bulb has kept what you shared.")).toBeVisible();

  await app.goOnline();
  await app.logIn();
  await expect(page.getByRole("dialog", { name: "Shared with Bulb" })).toContainText("notes é.txt");
  await expect(page).toHaveTitle(/^\(1\)/);

  await app.goOffline();
  page = await app.restart();
  await page.getByRole("button", { name: "Choose a conversation" }).click();
  await page.getByRole("option", { name: "design" }).click();
  await page.getByRole("option", { name: "handles" }).click();
  const box = page.getByRole("textbox", { name: "Message" });
  await expect(box).toHaveValue(/notes é\.txt/);
  await page.getByRole("button", { name: "Send", exact: true }).click();

  await app.goOnline();
  await expect.poll(() => demo.member.messages({ topic: "handles" })).toHaveLength(2);
  const { content } = (await demo.member.messages({ topic: "handles" }))[1];
  expect(content).toContain(`Handles\n<b>Look</b>\n${url}\n`);
  expect(content.split(url)).toHaveLength(2);
  expect(content).toMatch(/\[notes é\.txt\]\(\/user_uploads\//);

  await test.step("only a new share is offered, and it can be discarded", async () => {
    await share(page, { text: "Never mind." });
    await expect(page.getByRole("dialog")).toContainText("Never mind.");
    await page.getByRole("button", { name: "Discard" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
  });
});
