import { readFileSync } from "node:fs";
import { postLines } from "../support/post-lines.ts";
import { expectAccessible } from "./gallery/fixture.ts";
import { goTo } from "./support/frame.ts";
import {
  firstShownId,
  row,
  scrollBy,
  topicRoute,
  topOf,
  unreadOnServer,
  watchDrift,
} from "./support/list.ts";
import { CHANNEL_IDS, expect, LOGINS, PHONE, test } from "./support/test.ts";

const isPageOf =
  (topic) =>
  ({ path, params }) =>
    path === "/messages" && !!params.narrow?.includes(topic);

/** Browsers scroll by whole pixels. */
const expectAt = (locator, top) =>
  expect.poll(async () => Math.abs((await topOf(locator)) - top)).toBeLessThanOrEqual(1);

test("what is being read never moves", async ({ app, demo }) => {
  const url = await demo.colleague.upload(
    new File([readFileSync("public/icons/icon-192.png")], "bulb.png", { type: "image/png" }),
  );
  demo.faults.delay(/user_uploads/, 500, "answer", Infinity);
  const text = (n) => (n % 25 === 0 ? `line ${n}\n[bulb.png](${url})` : `line ${n}`);
  const ids = postLines(demo, "log", 500, { daysAgo: 45, text });
  await demo.member.send("general", "other", "Something new.");
  const page = await app.logIn();
  await goTo(page, topicRoute("log"));
  await expect(row(page, ids.at(-1))).toBeInViewport();

  await test.step("offline, the list ends in a gap", async () => {
    await expect(page.locator(".message-updating")).toHaveCount(0);
    await app.goOffline();
    await page.keyboard.press("Home");
    await expect(page.getByText("Older messages are not on this device")).toBeInViewport();
    await scrollBy(page, 1);
  });

  await test.step("older messages and slow pictures arrive above, grow, and go", async () => {
    const id = await firstShownId(page);
    const drift = await watchDrift(page, id);
    await app.goOnline();
    await expect(row(page, id - 30)).toBeAttached();
    await expect(page.locator("article .content img").first()).toBeAttached();
    for (const above of [id - 20, id - 10])
      await row(page, above).evaluate((each) => (each.style.paddingTop = "123.4px"));
    await demo.admin.delete(`/messages/${id - 8}`);
    await expect(row(page, id - 8)).toHaveCount(0);
    await demo.admin.post(`/messages/${id - 7}/reactions`, { emoji_name: "tada" });
    await expect(row(page, id - 7)).toContainText("🎉");
    expect(await drift()).toBeLessThanOrEqual(2);
  });

  await test.step("Back returns to the same place", async () => {
    await scrollBy(page, 333);
    const shown = row(page, await firstShownId(page));
    const top = await topOf(shown);
    await goTo(page, "#narrow/channel/1-general");
    await expect(page.getByText("Something new.")).toBeVisible();
    await page.goBack();
    await expectAt(shown, top);
  });

  await test.step("it follows its topic, even past a dead queue", async () => {
    const id = await firstShownId(page);
    const top = await topOf(row(page, id));
    const move = (topic) =>
      demo.admin.patch(`/messages/${id}`, {
        topic,
        propagate_mode: "change_all",
        send_notification_to_new_thread: false,
      });
    await move("diary");
    await expect(page).toHaveURL(/topic\/diary$/);
    await expectAt(row(page, id), top);
    await app.goOffline();
    demo.expireQueues();
    await move("journal");
    await app.goOnline();
    await expect(page).toHaveURL(/topic\/journal$/);
    await expectAt(row(page, id), top);
  });

  await test.step("a new message offers a jump, and is followed only at the bottom", async () => {
    const drift = await watchDrift(page, await firstShownId(page));
    const first = await demo.colleague.send("design", "journal", "News.");
    const jump = page.getByRole("button", { name: "Jump to latest 1 unread" });
    await expect(jump).toBeVisible();
    expect(await drift()).toBeLessThanOrEqual(2);
    await jump.click();
    await expect(row(page, first)).toBeInViewport();
    const second = await demo.colleague.send("design", "journal", "More news.");
    await expect(row(page, second)).toBeInViewport({ ratio: 1 });
    await expect(
      page.locator("[aria-live]", { hasText: "New message from" }).first(),
    ).toBeAttached();
    await page.setViewportSize({ width: 800, height: 400 });
    await expect(row(page, second)).toBeInViewport({ ratio: 1 });
  });

  await test.step("the whole history scrolls by in a bounded DOM", async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await expect
      .poll(
        async () => {
          await scrollBy(page, -2000);
          expect(await page.getByRole("article").count()).toBeLessThanOrEqual(120);
          return firstShownId(page);
        },
        { intervals: [0], timeout: 60_000 },
      )
      .toBeLessThanOrEqual(ids[1]);
    await expect(page.locator(".message-gap")).toHaveCount(0);
  });
});

test("only what was on screen is marked as read", async ({ app, demo }) => {
  const ids = postLines(demo, "flood", 2000, { isRead: false, daysAgo: 45 });
  postLines(demo, "other", 200, { channel: CHANNEL_IDS.general });
  const page = await app.logIn();
  const unread = () => unreadOnServer(demo);

  await test.step("a link opens on its message, and earlier ones stay unread", async () => {
    await goTo(page, `${topicRoute("old-name")}/near/${ids[1899]}`);
    await expect(page).toHaveURL(/topic\/flood\/near/);
    await expect(row(page, ids[1899])).toBeInViewport();
    await expect(row(page, ids[1899])).toHaveAttribute("data-linked");
    await expect.poll(unread).not.toContain(ids[1899]);
    expect((await unread()).slice(0, 1899)).toEqual(ids.slice(0, 1899));
    expect((await unread()).slice(-70)).toEqual(ids.slice(-70));
  });

  await test.step("a topic opens at its first unread", async () => {
    await goTo(page, `${topicRoute("old-name")}/with/${ids[500]}`);
    await expect(row(page, ids[0])).toBeInViewport();
    await expect(page.locator(".message-line-new")).toBeInViewport();
    await expect.poll(unread).not.toContain(ids[5]);
    expect(await unread()).toContain(ids[30]);
  });

  await test.step("keys move the focus, and “unread from here” outlasts scrolling", async () => {
    for (const key of ["j", "j", "ArrowDown", "k"]) await page.keyboard.press(key);
    await expect(row(page, ids[1])).toBeFocused();
    await page.keyboard.press("s");
    await expect(row(page, ids[1]).getByRole("img", { name: "Starred" })).toBeVisible();
    await page.keyboard.press("Shift+U");
    await expect.poll(unread).toEqual(ids.slice(1));
    await scrollBy(page, 500);
    await page.keyboard.press("End");
    await expect(row(page, ids.at(-1))).toBeFocused();
    await expect(row(page, ids.at(-1))).toHaveAttribute("data-unread");
    await page.getByRole("button", { name: "Resume" }).click();
    await expect.poll(unread).not.toContain(ids.at(-1));
    expect((await unread()).slice(0, 1900)).toEqual(ids.slice(1, 1901));
    await page.getByRole("button", { name: "Mark all as read" }).click();
    await expect.poll(unread).toEqual([]);
  });

  await test.step("a hidden window reads nothing, and stops at the first that it missed", async () => {
    const setHidden = (value) =>
      page.evaluate((isHidden) => {
        Object.defineProperty(document, "hidden", { value: isHidden, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);
    await setHidden(true);
    const missed = postLines(demo, "flood", 90, { isRead: false });
    await expect(page.getByRole("button", { name: /Jump to latest \d\d unread/ })).toBeVisible();
    await expect(row(page, missed[0])).toBeInViewport();
    expect(await unread()).toEqual(missed);
    await setHidden(false);
    await expect.poll(unread).not.toContain(missed[0]);
    expect(await unread()).toContain(missed[40]);
  });
});

test("a message shows from Send to its echo, as one row", async ({ app, demo }) => {
  const page = await app.logIn();
  const send = async (text) => {
    await page.getByRole("textbox", { name: "Message" }).fill(text);
    await page.getByRole("button", { name: "Send", exact: true }).click();
  };
  const rowWith = (hasText) => page.getByRole("article").filter({ hasText });
  await goTo(page, topicRoute("plans"));
  await expect(page.getByText("No messages in this topic yet")).toBeVisible();

  await test.step("it is sent at once, though events stall", async () => {
    const [first, ...rest] = postLines(demo, "plans", 60);
    await expect(row(page, rest.at(-1))).toBeAttached();
    await page.keyboard.press("Home");
    await expect(row(page, first)).toBeInViewport();
    // Waking the worker starts a new poll, so several must be held.
    const polls = Array.from({ length: 9 }, () => demo.faults.hold("GET /events"));
    await demo.colleague.send("general", "other", "This ends the poll in flight.");
    await Promise.any(polls.map(({ reached }) => reached));
    demo.faults.hold(/^GET \/messages\/\d+$/);
    await send("hello");
    await expect(rowWith("hello")).toContainText("Sent");
    await expect(rowWith("hello")).toBeInViewport();
    const [{ id }] = await demo.member.messages({ channel: 7 }, 1);
    await expect(rowWith("hello")).toHaveAttribute("data-message-id", String(id));

    const counts = await page.evaluateHandle((selector) => {
      const seen = new Set();
      const note = () => seen.add(document.querySelectorAll(selector).length);
      new MutationObserver(note).observe(document.body, { subtree: true, childList: true });
      return seen;
    }, `[data-message-id="${id}"]`);
    demo.faults.heal();
    await expect(rowWith("hello")).not.toContainText("Sent");
    expect(await counts.evaluate((seen) => [...seen])).toEqual([1]);
  });

  await test.step("offline it waits, and can be taken back or edited", async () => {
    await app.goOffline();
    await send("second thougts");
    await expect(rowWith("second")).toContainText("Waiting for a connection");
    await rowWith("second").getByRole("button", { name: "Take back" }).click();
    await expect(rowWith("second")).toHaveCount(0);
    await send("third");
    await rowWith("third").getByRole("button", { name: "Take back" }).click();
    await expect(rowWith("third")).toHaveCount(0);
    // The later one's Undo only covers the earlier one's.
    await page.getByRole("button", { name: "Dismiss" }).click();
    await page.getByRole("button", { name: "Undo" }).click();
    await rowWith("second").getByRole("button", { name: "Edit" }).click();
    await page.getByRole("dialog").locator("textarea").fill("second thoughts");
    await page.getByRole("dialog").locator("[type=submit]").click();
    await expect(rowWith("second")).toContainText("second thoughts");
  });

  await test.step("a refusal gives its reason, and a retry", async () => {
    const error = { result: "error", code: "BAD_REQUEST", msg: "Not today." };
    const refuse = () =>
      Response.json(error, { status: 400, headers: { "access-control-allow-origin": "*" } });
    demo.faults.answer("POST /messages", refuse);
    await app.goOnline();
    await expect(rowWith("second").getByRole("alert")).toHaveText("Not sent. Not today.");
    await rowWith("second").getByRole("button", { name: "Retry" }).click();
    await expect(rowWith("second")).toHaveAttribute("data-row");

    demo.faults.answer(/^PATCH \/messages/, refuse);
    await rowWith("second").hover();
    await rowWith("second").getByRole("button", { name: "Edit" }).click();
    const sent = page.getByRole("article").last();
    await sent.getByRole("textbox").fill("third thoughts");
    await sent.getByRole("button", { name: "Save" }).click();
    await expect(sent.getByRole("alert")).toHaveText("Your edit was not saved. Not today.");
    await expect(sent).toContainText("third thoughts");
    await sent.getByRole("button", { name: "Discard" }).click();
    await expect(sent).not.toContainText("third thoughts");
  });
});

test("a list is honest about what it lacks", async ({ app, demo }) => {
  postLines(demo, "forgotten", 3, { daysAgo: 60 });
  postLines(demo, "ancient", 3, { daysAgo: 60 });
  const ids = postLines(demo, "log", 250, { daysAgo: 45 });
  const edited = await demo.colleague.send("design", "log", "before");
  let page = await app.logIn();

  await test.step("a failed load says why, and can be retried", async () => {
    demo.faults.answer(isPageOf("ancient"), () =>
      Response.json(
        { result: "error", code: "BAD_REQUEST", msg: "Out to lunch." },
        { status: 400, headers: { "access-control-allow-origin": "*" } },
      ),
    );
    await goTo(page, topicRoute("ancient"));
    await expect(page.getByRole("alert")).toHaveText("Out to lunch.");
    await page.getByRole("button", { name: "Retry", exact: true }).click();
    await expect(page.getByRole("article")).toHaveCount(3);
  });

  await test.step("a direct message that was never opened shows after an offline restart", async () => {
    await demo.colleague.sendDirect([LOGINS.member.id], "Never opened.");
    const marker = await demo.colleague.send("design", "ancient", "And this came after.");
    await expect(row(page, marker)).toBeVisible();
    await app.goOffline();
    page = await app.restart("#narrow/dm/10-dm");
    await expect(page.getByRole("article")).toContainText("Never opened.");
    await goTo(page, topicRoute("forgotten"));
    await expect(page.getByText("Nothing from here is saved on this device")).toBeVisible();
    await expect(page.getByRole("main").getByRole("progressbar")).toHaveCount(0);
    await expect(page.getByRole("textbox", { name: "Message" })).toBeVisible();
  });

  await test.step("after a dead queue it is marked as updating until every change shows", async () => {
    await goTo(page, topicRoute("log"));
    await expect(row(page, edited)).toContainText("before");
    demo.expireQueues();
    await demo.colleague.patch(`/messages/${edited}`, { content: "after" });
    await demo.admin.delete(`/messages/${ids.at(-1)}`);
    const posted = await demo.colleague.send("design", "log", "posted");
    const holds = [demo.faults.hold(isPageOf("[]")), demo.faults.hold(isPageOf("log"))];
    await app.goOnline();
    await holds[0].reached;
    await expect(page.locator(".message-updating")).toBeVisible();
    await expect(row(page, edited)).toContainText("before");
    demo.faults.heal();
    await expect(page.locator(".message-updating")).toHaveCount(0);
    expect(await row(page, edited).textContent()).toMatch(/after.*Edited/);
    await expect(row(page, ids.at(-1))).toHaveCount(0);
    await expect(row(page, posted)).toBeInViewport();
  });
});

test.describe("on a phone", () => {
  test.use({ demoMode: "still", ...PHONE });

  test("feeds are accessible, and a message's actions are in reach", async ({ app, demo }) => {
    const page = await app.logIn();
    await test.step("by a long press, and by a button", async () => {
      await goTo(page, "#narrow/dm/10-dm");
      const body = page.locator("article .message-body").last();
      const { x, y } = await body.boundingBox();
      await app.cdp.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: [{ x: x + 40, y: y + 20 }],
      });
      await expect(page.getByRole("menuitem", { name: "Copy text" })).toBeVisible();
      await app.cdp.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await expect(page.getByRole("menuitem", { name: "Copy text" })).toBeVisible();
      await page.keyboard.press("Escape");
      await page
        .locator("article[data-head]")
        .last()
        .getByRole("button", { name: "More actions" })
        .tap();
      await expect(page.getByRole("menuitem", { name: "Copy text" })).toBeVisible();
      await page.keyboard.press("Escape");
    });

    await test.step("a muted person's message is folded", async () => {
      await demo.member.post(`/users/me/muted_users/${LOGINS.admin.id}`);
      const id = await demo.admin.send("design", "noise", "Loud opinions.");
      await goTo(page, topicRoute("noise"));
      await expect(row(page, id)).toContainText("you muted its sender");
      await expect(row(page, id)).not.toContainText("Loud");
      await row(page, id).getByRole("button", { name: "Reveal" }).tap();
      await expect(row(page, id)).toContainText("Loud opinions.");
    });

    await page.setViewportSize({ width: 320, height: 740 });
    for (const [colorScheme, route] of [
      ["light", "#narrow/is/mentioned"],
      ["dark", topicRoute("Firefly.20colours")],
    ]) {
      await page.emulateMedia({ colorScheme });
      await goTo(page, route);
      await expect(page.locator("article[data-mention]").first()).toBeAttached();
      await expectAccessible(page);
    }
  });
});
