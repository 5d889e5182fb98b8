import { expectAccessible } from "./gallery/fixture.ts";
import { goTo } from "./support/frame.ts";
import { openWithout } from "./support/late-code.ts";
import { row, topicRoute, unreadOnServer } from "./support/list.ts";
import { expect, PHONE, test } from "./support/test.ts";

const HASH = topicRoute("fair");

test.use({ ...PHONE, viewport: { width: 320, height: 740 } });

test("polls and to-do lists work offline, and each entry arrives once", async ({ app, demo }) => {
  const poll = await demo.member.send("design", "fair", "/poll Which paper?\nRice\nMulberry");
  const list = await demo.colleague.send(
    "design",
    "fair",
    "/todo Before the fair\nCut paper: forty sheets",
  );
  let page = await app.logIn();
  await app.open(HASH);
  const button = (name) => page.getByRole("article").getByRole("button", { name });
  const entriesOf = async (id) =>
    (await demo.member.get(`/messages/${id}`)).message.submessages
      .slice(1)
      .map(({ content }) => JSON.parse(content));

  await test.step("other people's votes show as they come", async () => {
    await expect(button("Rice")).toHaveAccessibleName("Rice 0 votes");
    const content = { type: "vote", key: "canned,0", vote: 1 };
    await demo.colleague.post("/submessage", { message_id: poll, msg_type: "widget", content });
    await expect(button("Rice")).toHaveAccessibleName("Rice Theo Okafor 1 vote");
  });

  await app.goOffline();

  await test.step("a poll takes options, votes and a new question", async () => {
    await button("Add an option").click();
    await page.keyboard.type("Rice\n");
    await expect(page.getByRole("alert")).toContainText("already");
    await page.getByLabel("Add an option").fill("__proto__");
    await page.keyboard.press("Enter");
    await button("__proto__").click();
    await expect(button("__proto__")).toHaveAttribute("aria-pressed", "true");
    await expectAccessible(page);
    await button("Cancel").click();
    await button("Edit the question").click();
    await page.getByLabel("New question").fill("Which covering?");
    await button("Save").click();
    await expect(button("Edit the question")).toBeFocused();
  });

  await test.step("a list takes ticks and tasks, but its title is its author's", async () => {
    await page.getByRole("checkbox", { name: "Cut paper" }).click();
    await button("Add a task").click();
    await page.keyboard.type("Buy glue: two pots\n");
    await expect(page.getByRole("checkbox", { name: "Buy glue" })).not.toBeChecked();
    await expect(button("Edit the title")).toHaveCount(0);
  });

  await test.step("a half-typed line outlives its row and a reload, until it is cancelled", async () => {
    const leaveAndReturn = async () => {
      await goTo(page, "#inbox");
      await expect(row(page, poll)).toHaveCount(0);
      await page.goBack();
    };
    await button("Add an option").click();
    await page.keyboard.type("Sil");
    await leaveAndReturn();
    await expect(page.getByLabel("Add an option")).toHaveValue("Sil");
    await page.reload();
    await expect(page.getByLabel("Add an option")).toHaveValue("Sil");
    await button("Cancel").click();
    await leaveAndReturn();
    await expect(button("Add an option")).toBeVisible();
  });

  page = await app.restart(HASH);
  await expect(row(page, poll)).toContainText("Which covering?");
  await app.goOnline();
  await expect
    .poll(() => entriesOf(list))
    .toEqual([
      { type: "strike", key: "0,canned" },
      { type: "new_task", key: 1, task: "Buy glue", desc: "two pots", completed: false },
    ]);
  expect((await entriesOf(poll)).slice(1)).toEqual([
    { type: "new_option", idx: 1, option: "__proto__" },
    { type: "vote", key: "9,1", vote: 1 },
    { type: "question", question: "Which covering?" },
  ]);
  await expect(page.getByRole("checkbox", { name: "Cut paper" })).toBeChecked();
});

test("a poll whose code comes late does not push the first unread away", async ({ app, demo }) => {
  const first = await demo.colleague.send("design", "vote", "Please vote.");
  const options = Array.from({ length: 30 }, (_, n) => `Option ${n}`).join("\n");
  await demo.colleague.send("design", "vote", `/poll Which?\n${options}`);
  const last = await demo.colleague.send("design", "vote", "Closes at noon.");
  await app.logIn();
  const { page, release } = await openWithout(app, "messages", topicRoute("vote"));
  await expect(row(page, last)).toBeVisible();
  await release();
  await expect(page.getByRole("button", { name: "Option 0" })).toBeVisible();
  await expect(row(page, first)).toBeInViewport();
  await expect.poll(() => unreadOnServer(demo)).toEqual([last]);
});
