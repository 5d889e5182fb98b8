// A phone with its keyboard up, or on its side, and text that does not fit.
import { postLines } from "../support/post-lines.ts";
import { button, errorAnswer, field, message, send, storedValues } from "./support/checks.ts";
import { composeBox, DESIGN } from "./support/compose.ts";
import { goTo, viewHeading } from "./support/frame.ts";
import { row, topicRoute } from "./support/list.ts";
import { runAction } from "./support/message-menu.ts";
import { expect, PHONE, test } from "./support/test.ts";

test.use(PHONE);

const KEYBOARD_UP = { width: 360, height: 400 };
const ON_ITS_SIDE = { width: 740, height: 300 };
const LONG_TEXT = "A line\n".repeat(12);

/** Whether a finger on any corner of the element would land on it, with no scrolling first. */
function expectInTheClear(locator) {
  const isClear = () =>
    locator.evaluate((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return [left + 8, right - 8].every((x) =>
        [top + 8, bottom - 8].every((y) => element.contains(document.elementFromPoint(x, y))),
      );
    });
  return expect.poll(isClear).toBe(true);
}

test("what is being written, and its button, stay in the clear", async ({ app, demo }) => {
  postLines(demo, "log", 5);
  const mine = await demo.member.send("design", "log", "Mine");
  postLines(demo, "log", 40);
  await app.open(`${topicRoute("log")}/near/${mine}`);
  const page = await app.logIn();
  const box = composeBox(page);

  await test.step("an edit, as the keyboard rises and the text grows", async () => {
    await expect(button(page, "Jump to latest")).toBeVisible();
    await runAction(page, mine, "Edit");
    await expect(field(page, "Edited text")).toBeFocused();
    await page.setViewportSize(KEYBOARD_UP);
    await field(page, "Edited text").fill(LONG_TEXT);
    await expectInTheClear(button(page, "Save"));
    await expectInTheClear(field(page, "Edited text"));
  });

  await test.step("an edit that was left is found in Drafts", async () => {
    await expect.poll(() => storedValues(page, "edits")).toContain("A line");
    await page.setViewportSize(PHONE.viewport);
    await goTo(page, "#drafts");
    await page.getByRole("link", { name: /An unfinished edit/ }).tap();
    await expect(field(row(page, mine), "Edited text")).toHaveValue(LONG_TEXT);
    await expect(field(page, "Edited text")).toBeFocused();
    await button(page, "Save").tap();
    await expect(field(page, "Edited text")).toBeHidden();
  });

  await test.step("a long message with its preview, on a phone's side", async () => {
    await page.setViewportSize(ON_ITS_SIDE);
    await goTo(page, DESIGN);
    await box.topic.fill("log");
    await box.open();
    await box.message.fill(LONG_TEXT);
    await box.button("Preview").tap();
    await expectInTheClear(box.send);
    await box.send.tap();
    await expect(page.getByRole("region", { name: "Preview" })).toBeHidden();
    await expect(page.getByRole("article").last()).toHaveAttribute("data-row");
    await expect.poll(() => storedValues(page, "intents")).toBe("[]");
  });

  await test.step("under a toast", async () => {
    await page.setViewportSize(KEYBOARD_UP);
    await app.goOffline();
    await send(page, "Oops");
    await button(message(page, "Oops"), "Take back").tap();
    await box.message.fill(LONG_TEXT);
    await expect(button(page, "Undo")).toBeVisible();
    await expectInTheClear(box.message);
    await button(page, "Dismiss").tap();
  });

  await test.step("a refusal has a toast only where it is not on screen", async () => {
    await page.setViewportSize(PHONE.viewport);
    await app.goOnline();
    demo.faults.answer("POST /messages", errorAnswer(400, "BAD_REQUEST", "Not today."));
    await send(page, "Refuse me");
    await expect(box.alert).toContainText("Not today.");
    demo.faults.answer("POST /messages", errorAnswer(400, "BAD_REQUEST", "Nor now."));
    await app.goOffline();
    await button(page, "Retry").tap();
    await expect(message(page, "Refuse me")).toContainText("Waiting for a connection");
    expect(await button(page, "See why").count()).toBe(0);
    await goTo(page, "#inbox");
    await expect(viewHeading(page)).toHaveText("Inbox");
    await app.goOnline();
    await expect(page.getByText("A message was not posted. Its text is kept.")).toBeVisible();
  });
});

test("a right-to-left name that does not fit keeps its start", async ({ app, demo }) => {
  const topic = "ראשית נושא ארוך מאוד שאינו נכנס בשורה אחת של טלפון קטן";
  await demo.colleague.send("design", topic, topic);
  await demo.colleague.send("design", "lunch", "/poll Lunch?\nSoup");
  const page = await app.logIn();

  /** Each of them has its first letter, the rightmost, inside the line that cuts it. */
  async function expectStartShown(count) {
    const names = page.getByRole("main").locator("bdi", { hasText: "ראשית" });
    await expect(names).toHaveCount(count);
    const overhangs = await names.evaluateAll((all) =>
      all.map((name) => {
        const letter = new Range();
        letter.setStart(name.firstChild, 0);
        letter.setEnd(name.firstChild, 1);
        const line = name.closest(".truncate").getBoundingClientRect();
        return letter.getBoundingClientRect().right - line.right;
      }),
    );
    expect(Math.max(...overhangs)).toBeLessThan(1);
  }

  await expect(page.getByText("Poll: Lunch?")).toBeVisible();
  await expectStartShown(2);
  await goTo(page, "#feed");
  await expect(viewHeading(page)).toHaveText("Combined feed");
  await expectStartShown(1);
  const channel = page.locator(".recipient-bar-channel bdi").first();
  expect(await channel.evaluate((name) => name.scrollWidth - name.clientWidth)).toBe(0);
  await page.getByRole("link", { name: topic }).tap();
  await expect(viewHeading(page)).toHaveText(topic);
  await expectStartShown(1);
});
