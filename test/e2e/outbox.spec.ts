import { button, errorAnswer, field, message, posted, send, status } from "./support/checks.ts";
import { expectAccessibleAnywhere } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { CHANNEL_IDS, expect, test } from "./support/test.ts";

test("the outbox lists what waits and what was refused, and lets the user mend it", async ({
  app,
  demo,
}) => {
  const page = await app.logIn();
  const item = (text) => page.getByRole("main").getByRole("listitem").filter({ hasText: text });
  await expect(status(page)).toContainText("Up to date");
  const { height } = await status(page).boundingBox();
  await app.goOffline();

  await test.step("offline, messages wait", async () => {
    await page.goto(topicRoute("plans"));
    await send(page, "Second thoughts");
    await send(page, "For later");
    await page.clock.setFixedTime(Date.now() - 8 * 24 * 3600 * 1000);
    await send(page, "From last week");
    await page.clock.setFixedTime(Date.now());
    await page.goto(`#narrow/channel/${CHANNEL_IDS.design}-design`);
    await field(page, "Topic").fill("");
    await send(page, "With no topic");
    await expect(status(page)).toContainText("Offline since");
    expect((await status(page).boundingBox()).height).toBe(height);
    await status(page).getByRole("link", { name: "4 waiting" }).click();
    await expect(item("For later")).toContainText("Post to #design > plans");
  });

  await test.step("one is discarded, and one goes back to Drafts", async () => {
    await button(item("Second thoughts"), "Discard").click();
    await button(page.getByRole("dialog"), "Discard").click();
    // A screen reader on a touch screen presses as a pointer does, and needs its place kept too.
    await expect(item("For later")).toBeFocused();
    await button(item("For later"), "Move to drafts").click();
    await expect(status(page)).toContainText("2 waiting");
    await page.goto("#drafts");
    await expect(page.getByRole("main")).toContainText("For later");
  });

  await test.step("refusals are made known, wherever the user is", async () => {
    await demo.admin.patch("/realm", { mandatory_topics: true });
    await app.goOnline();
    await expect(status(page)).toContainText("2 refused");
    await button(page, "See why").click();
    await expect(item("With no topic")).toContainText("Topics are required");
    await expect(item("From last week")).toContainText("over a week");
  });

  await test.step("a refused message is mended", async () => {
    await button(item("With no topic"), "Edit").click();
    await field(page, "Topic").fill("");
    await button(page, "Save").click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Topics are required");
    await expectAccessibleAnywhere(page);
    await field(page, "Topic").fill("plans");
    await field(page, "Message").fill("With a topic");
    for (let round = 0; round < 2; round++) {
      await page.keyboard.press("Escape");
      await expect(button(page, "Keep editing")).toBeFocused();
      await page.keyboard.press("Escape");
      await expect(field(page, "Message")).toBeFocused();
    }
    await expect(field(page, "Message")).toHaveValue("With a topic");
    await button(page, "Save").click();
    await expect.poll(() => posted(demo, "plans")).toEqual(["With a topic"]);
  });

  await test.step("an old one goes when asked, and is frozen while its outcome is unknown", async () => {
    const post = demo.faults.hold("POST /messages");
    await button(item("From last week"), "Send anyway").click();
    await post.reached;
    const checked = page.getByRole("region", { name: "Being checked" });
    await expect(checked).toContainText("From last week");
    await expect(checked.getByRole("button")).toHaveCount(0);
    post.release();
    await expect(page.getByText("Nothing is waiting")).toBeVisible();
    expect(await posted(demo, "plans")).toEqual(["With a topic", "From last week"]);
  });
});

test("an edit that lost a race, and a copy that cannot be removed, are explained", async ({
  app,
  demo,
}) => {
  const id = await demo.member.send("design", "race", "First words");
  const page = await app.logIn();
  await page.goto(topicRoute("race"));
  await expect(status(page)).toContainText("Up to date");

  await test.step("the user's edit overwrites another only when told to", async () => {
    await message(page, "First words").hover();
    await button(page, "More actions").click();
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await expect(field(page, "Edited text")).toHaveValue("First words");
    await app.goOffline();
    await field(page, "Edited text").fill("Words from here");
    await button(page, "Save").click();
    await demo.member.patch(`/messages/${id}`, { content: "Words from elsewhere" });
    await app.goOnline();
    await status(page).getByRole("link", { name: "1 refused" }).click();
    await expect(page.getByRole("main").getByRole("listitem")).toContainText("Words from here");
    expect(await posted(demo, "race")).toEqual(["Words from elsewhere"]);
    await button(page, "Overwrite").click();
    await expect.poll(() => posted(demo, "race")).toEqual(["Words from here"]);
  });

  await test.step("a request that the browser repeated", async () => {
    await page.goto(topicRoute("race"));
    await send(page, "Only once, please");
    await expect(message(page, "Only once")).toHaveAttribute("data-message-id", /\d+/);
    demo.faults.answer(/^DELETE \/messages/, errorAnswer(400, "BAD_REQUEST", "No permission"));
    await demo.member.post("/messages", demo.faults.requests("POST /messages")[0].params);
    await expect(page.getByText("A message of yours was posted twice.")).toBeVisible();
    await button(page, "See why").click();
    await expect(page.getByRole("alert")).toContainText(/posted twice.*No permission/);
  });
});
