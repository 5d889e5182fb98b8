import { postLines } from "../support/post-lines.ts";
import { backgroundStarted, button, field, leaveDraft, storedValues } from "./support/checks.ts";
import { DESIGN } from "./support/compose.ts";
import { goTo, listRow, viewHeading } from "./support/frame.ts";
import { row, scrollBy, topicRoute } from "./support/list.ts";
import { expect, LOGINS, test } from "./support/test.ts";

test("the focus passes to a neighbour when its holder goes", async ({ app, demo }) => {
  const ids = [];
  for (const text of ["one", "two", "three"])
    ids.push(await demo.colleague.send("design", "a", text));
  await demo.member.post(`/messages/${ids[0]}/reactions`, { emoji_name: "tada" });
  const page = await app.open();

  await test.step("from the login form, to the view", async () => {
    await field(page, "Server address").fill(demo.origin);
    await page.keyboard.press("Enter");
    await field(page, "Email").fill(LOGINS.member.email);
    await field(page, "Password").fill(LOGINS.member.password);
    await app.waitForWorker();
    await page.keyboard.press("Enter");
    await backgroundStarted(page);
    await expect(viewHeading(page)).toHaveText("Inbox");
    await expect(page.locator("main:focus, main h1:focus")).toBeVisible();
  });

  await test.step("from a message that someone deletes, to the next or else the last", async () => {
    await goTo(page, topicRoute("a"));
    await expect(row(page, ids[2])).toBeVisible();
    await page.keyboard.press("End");
    await expect(row(page, ids[2])).toBeFocused();
    await page.keyboard.press("k");
    await demo.admin.delete(`/messages/${ids[1]}`);
    await expect(row(page, ids[2])).toBeFocused();
    await demo.admin.delete(`/messages/${ids[2]}`);
    await expect(row(page, ids[0])).toBeFocused();
  });

  await test.step("from a last reaction, to its message", async () => {
    await row(page, ids[0]).getByRole("button", { pressed: true }).press("Enter");
    await expect(row(page, ids[0])).toBeFocused();
  });

  await test.step("from the view itself, to the next view's heading", async () => {
    await goTo(page, topicRoute("b"));
    await expect(viewHeading(page)).toHaveText("b");
    await leaveDraft(page, "first draft");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("main")).toBeFocused();
    await goTo(page, topicRoute("c"));
    await expect(viewHeading(page)).toHaveText("c");
    await expect(viewHeading(page)).toBeFocused();
    await leaveDraft(page, "second draft");
  });

  await test.step("from a discarded draft, to the next draft and not to its Discard", async () => {
    await goTo(page, "#drafts");
    await button(page, "Discard draft").first().press("Enter");
    const other = page.getByRole("link", { name: /first draft/ });
    await expect(other).toBeFocused();
    await button(page, "Undo").press("Enter");
    await expect(page.getByRole("link", { name: /second draft/ })).toBeVisible();
    await expect(other).toBeFocused();
  });

  await test.step("from a channel that moves in its list, to a row", async () => {
    await goTo(page, "#channels");
    await button(listRow(page, "design"), "Options").press("Enter");
    await page.getByRole("menuitem", { name: "Pin to top" }).press("Enter");
    await expect(page.getByRole("main").getByText("Pinned")).toBeVisible();
    await expect(page.locator("main .row:focus-within")).toBeVisible();
  });

  await test.step("from the last thing in a view, to its heading", async () => {
    await goTo(page, "#drafts");
    for (const left of [2, 1]) {
      await expect(button(page, "Discard draft")).toHaveCount(left);
      await button(page, "Discard draft").first().press("Enter");
    }
    await expect(page.getByText("No drafts")).toBeVisible();
    await expect(viewHeading(page)).toBeFocused();
  });

  await test.step("from a button in Settings, to the control beside it", async () => {
    await goTo(page, "#settings/storage");
    const picker = field(page, "Keep a whole channel, with its pictures");
    await picker.selectOption("#design");
    await button(page, "Keep").press("Enter");
    await expect(picker).toBeFocused();
    await button(page, "Stop keeping #design").press("Enter");
    await expect(page.locator("main section :focus")).toBeVisible();
  });
});

test("the focus stays with its message, and typing never reaches another", async ({
  app,
  demo,
}) => {
  const lines = postLines(demo, "a", 150);
  const before = await demo.colleague.send("design", "a", "before");
  const mine = await demo.member.send("design", "a", "mine");
  const after = await demo.colleague.send("design", "a", "after");
  await app.open(DESIGN);
  const page = await app.logIn();
  await backgroundStarted(page);
  async function moveMine(topic, barCount) {
    await demo.admin.patch(`/messages/${mine}`, { topic, send_notification_to_new_thread: false });
    await expect(page.locator(".recipient-bar")).toHaveCount(barCount);
  }
  await expect(row(page, after)).toBeVisible();
  await page.keyboard.press("End");
  await expect(row(page, after)).toBeFocused();

  // Rows above it go in the same render as the focused one, and the list must not slip.
  for (const topic of ["b", "a"]) {
    await demo.admin.patch(`/messages/${lines.at(-5)}`, {
      topic,
      propagate_mode: "change_later",
      send_notification_to_new_thread: false,
    });
    await expect(page.locator(".recipient-bar")).toHaveCount(topic === "a" ? 1 : 2);
    await expect(row(page, after)).toBeFocused();
    await expect(row(page, after)).toBeInViewport({ ratio: 1 });
  }

  await page.keyboard.press("k");
  await moveMine("elsewhere", 3);
  await expect(row(page, mine)).toBeFocused();

  await page.keyboard.type("e too");
  await expect(field(page, "Edited text")).toHaveValue("mine too");
  await moveMine("a", 1);
  await expect(field(page, "Edited text")).toBeFocused();

  // The list lets go of the editor's row, and typing on brings it back.
  await expect.poll(async () => (await scrollBy(page, -1500), row(page, mine).count())).toBe(0);
  await page.keyboard.type(", rest");
  await expect(field(page, "Edited text")).toHaveValue("mine too, rest");
  await expect(field(page, "Edited text")).toBeInViewport();

  await expect.poll(() => storedValues(page, "edits")).toContain("mine too, rest");
  await demo.admin.delete(`/messages/${mine}`);
  await expect(row(page, mine)).toBeHidden();
  await expect(viewHeading(page)).toBeFocused();
  await expect(row(page, before)).not.toHaveAttribute("data-selected");
  await expect(row(page, after)).not.toHaveAttribute("data-selected");
});
