import { postLines } from "../support/post-lines.ts";
import { button, field, leaveDraft, message, posted, send } from "./support/checks.ts";
import { goTo, viewHeading } from "./support/frame.ts";
import { row, scrollBy, topicRoute } from "./support/list.ts";
import { expect, test } from "./support/test.ts";

const focusedMessage = (page) => page.locator("article:focus");

test("keys reach every message of a conversation", async ({ app, demo }) => {
  const ids = postLines(demo, "log", 80);
  const mine = await demo.member.send("design", "log", "Sent already");
  await app.open(topicRoute("log"));
  const page = await app.logIn();
  const press = (key) => page.keyboard.press(key);
  await expect(row(page, mine)).toBeVisible();
  await press("End");
  await expect(row(page, mine)).toBeFocused();

  await test.step("paging takes the selection along", async () => {
    for (const key of ["Shift+K", "Shift+K", "Shift+J"]) {
      await press(key);
      await expect(focusedMessage(page)).toBeInViewport();
    }
  });

  await test.step("a key that cannot act says so, and one that acts unseen is announced", async () => {
    await press("Home");
    await expect(row(page, ids[0])).toBeFocused();
    await press("e");
    await expect(page.getByText("You cannot edit this message.")).toBeVisible();
    await press("s");
    await expect(page.locator("[aria-live]").getByText("Starred", { exact: true })).toBeAttached();
  });

  await test.step("the notice that reading has paused leaves the selection in the clear", async () => {
    await press("Shift+U");
    await expect(button(page, "Resume")).toBeVisible();
    await focusedMessage(page).click({ trial: true });
    await expect(row(page, ids[0])).toBeInViewport({ ratio: 1 });
  });

  await test.step("on a Russian layout, keys go by their place", async () => {
    await app.cdp.send("Input.dispatchKeyEvent", { type: "keyDown", key: "о", code: "KeyJ" });
    await expect(row(page, ids[1])).toBeFocused();
  });

  await test.step("an unsent message is selected, edited and taken back", async () => {
    await app.goOffline();
    await send(page, "Not yet");
    await send(page, "Nor this");
    await press("Escape");
    await press("End");
    await expect(focusedMessage(page)).toContainText("Nor this");
    await scrollBy(page, -800);
    await press("Delete");
    await scrollBy(page, 800);
    await page.keyboard.down("Delete");
    await expect(focusedMessage(page)).toContainText("Not yet");
    // This one is a repeat, as of a key that is held.
    await page.keyboard.down("Delete");
    await page.keyboard.up("Delete");
    await expect(focusedMessage(page)).toContainText("Not yet");
    await press("k");
    await expect(row(page, mine)).toBeFocused();
    await page.keyboard.type("je, soon");
    await expect(field(page.getByRole("dialog"), "Message")).toHaveValue("Not yet, soon");
    await press("Control+Enter");
    await expect(focusedMessage(page)).toContainText("Not yet, soon");
    await app.goOnline();
    await expect(focusedMessage(page)).toHaveAttribute("data-row");
    expect((await posted(demo, "log")).slice(-2)).toEqual(["Sent already", "Not yet, soon"]);
  });
});

test("keys move through search results, drafts and the Outbox", async ({ app, demo }) => {
  const older = await demo.colleague.send("design", "a", "A brass lantern");
  const newer = await demo.colleague.send(
    "design",
    "b",
    `A paper lantern${"\nand more".repeat(50)}`,
  );
  const page = await app.logIn();
  const press = (key) => page.keyboard.press(key);

  await test.step("search results", async () => {
    await page.keyboard.type("/lantern");
    await expect(page.getByRole("article")).toHaveCount(2);
    await press("ArrowDown");
    await expect(row(page, newer)).toBeFocused();
    await press("/");
    await press("Enter");
    await expect(viewHeading(page)).toBeFocused();
    await page.keyboard.type("jj");
    // It is taller than the screen.
    await expect(row(page, newer)).toBeFocused();
    await page.keyboard.type("jjjs");
    await expect(row(page, older).getByRole("img", { name: "Starred" })).toBeVisible();
    await press("Enter");
    await expect(page).toHaveURL(new RegExp(`topic/a/near/${older}$`));
  });

  await test.step("drafts and the Outbox", async () => {
    await app.goOffline();
    for (const topic of ["a", "b"]) {
      await goTo(page, topicRoute(topic));
      await expect(viewHeading(page)).toHaveText(topic);
      await send(page, `Sent to ${topic}`);
      await expect(message(page, `Sent to ${topic}`)).toBeVisible();
      await leaveDraft(page, `Draft in ${topic}`);
    }
    await press("Escape");
    await press("d");
    await expect(button(page, "Copy draft")).toHaveCount(2);
    await page.keyboard.type("jj");
    await expect(page.locator(":focus")).toContainText("Draft in a");
    await goTo(page, "#outbox");
    await expect(button(page, "Move to drafts")).toHaveCount(2);
    await page.keyboard.type("jjjjjjk");
    await expect(page.locator("li:focus")).toBeVisible();
    await expect(page.locator("li:focus + li")).toContainText("Sent to b");
  });
});
