import { button, field } from "./support/checks.ts";
import { composeBox, DESIGN } from "./support/compose.ts";
import { goTo } from "./support/frame.ts";
import { openWithout } from "./support/late-code.ts";
import { row, topicRoute } from "./support/list.ts";
import { expect, test } from "./support/test.ts";

test("what is typed ahead of a field ends up in it", async ({ app, demo }) => {
  const mine = await demo.member.send("design", "handles", "Brass");
  await app.logIn();

  await test.step("after x, where a and d would lead to other views", async () => {
    const { page, release } = await openWithout(app, "writing", "#inbox");
    await page.keyboard.type("xPriyad");
    await page.keyboard.press("Backspace");
    await release();
    await expect(page.getByRole("dialog").locator(":focus")).toHaveValue("Priya");
    await expect(page.getByRole("option", { name: "Priya Raman" })).toBeVisible();
    expect(page.url()).toMatch(/#inbox$/);
  });

  await test.step("after Ctrl-K", async () => {
    const { page, release } = await openWithout(app, "lists", "#inbox");
    await page.keyboard.press("Control+k");
    await page.keyboard.type("hand");
    await release();
    await expect(page.getByRole("option", { selected: true })).toContainText("handles");
  });

  await test.step("in a topic field whose suggestions come later", async () => {
    const { page, release } = await openWithout(app, "writing", DESIGN);
    const box = composeBox(page);
    await box.topic.fill("han");
    await release();
    await expect(box.options).toHaveText(["handles"]);
  });

  await test.step("after e, while the Markdown is fetched, and when the edit is open", async () => {
    const { page } = await openWithout(app, "none", topicRoute("handles"));
    await row(page, mine).focus();
    await expect(button(row(page, mine), "Add a reaction")).toBeVisible();
    await page.keyboard.type("e and");
    await expect(field(page, "Edited text")).toHaveValue("Brass and");
    await row(page, mine).focus();
    await page.keyboard.type("e tin");
    await expect(field(page, "Edited text")).toHaveValue("Brass and tin");
  });
});

test("keys work again when the field that they waited for does not come", async ({ app, demo }) => {
  await demo.colleague.send("design", "handles", "Brass?");
  await app.open("#narrow/channel/2-announce");
  const page = await app.logIn();
  await expect(page.getByText("permission to post")).toBeVisible();
  await page.keyboard.press("c");
  await expect(async () => {
    await page.keyboard.press("d");
    expect(page.url()).toMatch(/#drafts$/);
  }).toPass();
});

test("a dialog with typed text outlasts Back, however often it comes", async ({ app }) => {
  const page = await app.logIn();
  await goTo(page, "#browse");
  await button(page, "New").click();
  const name = page.getByRole("dialog", { name: "Create a channel" }).getByLabel("Name");
  const question = page.getByRole("dialog", { name: "Discard your changes?" });
  await name.fill("lanterns");

  await test.step("as a step in history", async () => {
    for (let times = 0; times < 2; times++) {
      await page.evaluate(() => history.back());
      await button(question, "Keep editing").click();
      await expect(question).toBeHidden();
      expect(page.url()).toMatch(/#browse$/);
    }
  });

  await test.step("as Android's request to close, which cannot be refused twice", async () => {
    // To the browser, an Escape that the page does not handle is the same request.
    await page.evaluate(() => {
      addEventListener("keydown", (event) => event.stopPropagation(), true);
      addEventListener("cancel", (event) => (window.wasForced ||= !event.cancelable), true);
    });
    await expect(async () => {
      await page.keyboard.press("Escape");
      expect(await page.evaluate(() => window.wasForced)).toBe(true);
    }).toPass();
    await expect(name).toBeVisible();
    await expect(name).toHaveValue("lanterns");
  });
});
