import { backgroundStarted } from "./support/checks.ts";
import { composeBox, expectPosted } from "./support/compose.ts";
import { topicRoute } from "./support/list.ts";
import { runAction } from "./support/message-menu.ts";
import { expect, test } from "./support/test.ts";

test("a draft outlasts restarts and queues, and is shared by tabs", async ({ app, demo }) => {
  let page = await app.logIn();
  let box = composeBox(page);

  await test.step("it is back after a restart, in its own conversation only", async () => {
    await page.goto(topicRoute("ideas"));
    await box.message.pressSequentially("half a thought");
    await box.saved();
    page = await app.restart(topicRoute("other"));
    box = composeBox(page);
    await expect(box.message).toHaveValue("");
    await page.goto(topicRoute("ideas"));
    await expect(box.message).toHaveValue("half a thought");
  });

  await test.step("text, caret and focus survive a dead queue", async () => {
    await box.open();
    await box.message.evaluate((field) => field.setSelectionRange(4, 4));
    demo.expireQueues();
    await demo.colleague.send("design", "ideas", "After the queue died.");
    await expect(page.getByRole("article")).toContainText("After the queue died.");
    await page.keyboard.type(" of");
    await expect(box.message).toHaveValue("half of a thought");
  });

  await test.step("another tab's words show, around the caret", async () => {
    const tab = await app.openTab(topicRoute("ideas"));
    await expect(composeBox(tab).message).toHaveValue("half of a thought");
    await composeBox(tab).message.fill("half of a thought, and more");
    await expect(box.message).toHaveValue("half of a thought, and more");
    await tab.close();
    expect(await box.caret()).toBe(7);
  });

  await test.step("the Drafts view discards, undoes and opens", async () => {
    await page.goto("#drafts");
    const draft = page.getByRole("link", { name: /half of a thought/ });
    await expect(draft).toBeVisible();
    await box.button("Discard draft").click();
    await expect(page.getByText("No drafts")).toBeVisible();
    await box.button("Undo").click();
    await draft.click();
    await expect(box.message).toHaveValue("half of a thought, and more");
    await expect(box.message).toBeFocused();
  });
});

test("drafts sync with the server", async ({ app, demo }) => {
  const onServer = async () =>
    (await demo.member.get("/drafts")).drafts.map(({ content }) => content);
  await demo.member.post("/drafts", {
    drafts: [{ type: "stream", to: [7], topic: "trip", content: "from elsewhere" }],
  });
  const page = await app.logIn();
  const box = composeBox(page);
  await page.goto(topicRoute("trip"));
  await expect(box.message).toHaveValue("from elsewhere", { timeout: 15_000 });
  await box.message.fill("plan");
  await expect.poll(onServer, { intervals: [100], timeout: 15_000 }).toEqual(["plan"]);
  await box.send.click();
  await expect.poll(onServer, { intervals: [100], timeout: 15_000 }).toEqual([]);
  await expect(box.message).toHaveValue("");
});

test("keys typed while storage is busy outlast a reload", async ({ app, demo }) => {
  const own = await demo.member.send("design", "bug", "It wobles.");
  const page = await app.logIn();
  const box = composeBox(page);
  await page.goto(topicRoute("bug"));
  await box.open();
  await box.message.fill("half a");
  await box.saved();

  async function whileBusy(type) {
    await backgroundStarted(page);
    await page.evaluate(async () => {
      const id = new URLSearchParams(location.search).get("account");
      const opening = indexedDB.open(`bulb-account-${id}`);
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const drafts = opening.result.transaction("drafts", "readwrite").objectStore("drafts");
      const keepBusy = () => (drafts.count().onsuccess = keepBusy);
      keepBusy();
    });
    await type();
    await page.reload();
  }

  await test.step("in a draft", async () => {
    await whileBusy(() => box.message.fill("half a thought"));
    await expect(box.message).toHaveValue("half a thought");
  });

  await test.step("in a message that had left the box", async () => {
    await whileBusy(async () => {
      await box.message.fill("a whole thought");
      await box.send.click();
      await expect(box.message).toHaveValue("");
    });
    await expect(box.message).toHaveValue("a whole thought");
  });

  await test.step("in an edit", async () => {
    await runAction(page, own, "Edit");
    await expect(page.getByLabel("Edited text")).toHaveValue("It wobles.");
    await whileBusy(() => page.getByLabel("Edited text").fill("It wobbles."));
    await expect(page.getByLabel("Edited text")).toHaveValue("It wobbles.");
  });

  await expect
    .poll(() => page.evaluate(() => JSON.stringify(localStorage)))
    .not.toMatch(/thought|wobbles/);
});

test("a draft follows its topic", async ({ app, demo }) => {
  const id = await demo.colleague.send("design", "bug", "It wobbles.");
  const move = (topic) =>
    demo.admin.patch(`/messages/${id}`, { topic, propagate_mode: "change_all" });
  const page = await app.logIn();
  const box = composeBox(page);
  const notice = page.getByText("Your draft moved with its topic");
  await page.goto(topicRoute("wobble"));
  await box.message.fill("already here");
  await box.saved();
  await page.goto(topicRoute("bug"));
  await expect(box.message).toHaveValue("");
  await box.open();
  const digits = "0123456789".repeat(3);

  await test.step("resolved while the user types: no key is lost, and nothing is said", async () => {
    await page.keyboard.type("a");
    await Promise.all([page.keyboard.type(digits, { delay: 5 }), move("✔ bug")]);
    await expect(page).toHaveURL(/E2.9C.94/);
    await box.saved();
    await expect(box.message).toHaveValue(`a${digits}`);
    await expect(box.message).toBeFocused();
    await expect(notice).toBeHidden();
  });

  await test.step("moved onto another draft: both are kept, with a notice", async () => {
    await Promise.all([page.keyboard.type(digits, { delay: 5 }), move("wobble")]);
    await expect(page).toHaveURL(/topic\/wobble/);
    await page.keyboard.type("z");
    const both = `already here\n\na${digits}${digits}z`;
    await expect(box.message).toHaveValue(both);
    await expect(notice).toBeVisible();
    await box.send.click();
    await expectPosted(demo, [`wobble: ${both}`]);
    await page.goto("#drafts");
    await expect(page.getByText("No drafts")).toBeVisible();
  });
});
