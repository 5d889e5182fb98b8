import { expectAccessible } from "./gallery/fixture.ts";
import { row, topicRoute } from "./support/list.ts";
import { expect, LOGINS, test } from "./support/test.ts";

const HASH = topicRoute("hello");
const { colleague, member } = LOGINS;

test("a profile shows from stored data, and changes made offline arrive", async ({ app, demo }) => {
  demo.org.profileFields = [
    { id: 1, name: "Editor", type: 3, field_data: '{"0": {"text": "Vim", "order": "1"}}' },
    { id: 2, name: "Birthday", type: 4 },
    { id: 3, name: "Mentor", type: 6 },
    { id: 4, name: "GitHub", type: 7, field_data: '{"subtype": "github"}' },
  ];
  Object.assign(demo.org.users.get(colleague.id), {
    timezone: "Asia/Kolkata",
    profile: {
      1: { value: "0" },
      2: { value: "1990-03-04" },
      3: { value: "[8]" },
      4: { value: "theo" },
    },
  });
  const theirs = await demo.colleague.send("design", "hello", "Good morning.");
  const mine = await demo.member.send("design", "hello", "And to you.");
  let page = await app.logIn();
  await app.open(HASH);
  const card = () => page.getByRole("region", { name: "Profile" });
  const openCard = (id, { name }) => row(page, id).getByRole("button", { name }).click();

  await test.step("the picture, the fields, and a status and presence that are live", async () => {
    await expect(row(page, theirs).locator(".avatar img")).not.toHaveJSProperty("naturalWidth", 0);
    await openCard(theirs, colleague);
    await expect(card()).toContainText("Member · Offline");
    await expect(card().getByRole("definition")).toHaveText([
      /\d:\d\d/,
      colleague.email,
      "Vim",
      "March 4, 1990",
      LOGINS.admin.name,
      "theo",
    ]);
    await demo.colleague.post("/users/me/presence", { status: "active" });
    await demo.colleague.post("/users/me/status", {
      status_text: "Out for paper",
      emoji_name: "bike",
    });
    await expect(card()).toContainText("Active now");
    await expect(card()).toContainText("🚲 Out for paper");
    await expectAccessible(page);
  });

  await test.step("offline, presence is unknown and the rest stays", async () => {
    await app.goOffline();
    await expect(card()).not.toContainText(/Active now|Offline/);
    await expect(card()).toContainText("Out for paper");
    await page.getByRole("menuitem", { name: "Mute this person" }).click();
    await expect(row(page, theirs)).not.toContainText("Good morning.");
  });

  await test.step("a status is checked against the limit", async () => {
    await openCard(mine, member);
    await page.getByRole("menuitem", { name: "Set your status" }).click();
    await page.getByRole("textbox", { name: "Your status" }).fill("x".repeat(61));
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("alert")).toContainText("the limit is 60");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Keep editing" }).click();
    await expect(page.getByRole("textbox", { name: "Your status" })).toHaveValue("x".repeat(61));
    await page.getByRole("button", { name: "Commuting" }).click();
    await page.getByRole("button", { name: "Save" }).click();
    await expect(row(page, mine).getByRole("img", { name: "bus" })).toBeVisible();
  });

  page = await app.restart(HASH);
  await expect(row(page, mine).getByRole("img", { name: "bus" })).toBeVisible();
  await app.goOnline();
  const status = async () => (await demo.member.get(`/users/${member.id}/status`)).status;
  await expect.poll(status).toMatchObject({ status_text: "Commuting", emoji_code: "1f68c" });
  await expect.poll(() => demo.org.accounts.get(member.id).mutedUsers.has(colleague.id)).toBe(true);

  await openCard(mine, member);
  await page.getByRole("menuitem", { name: "Set your status" }).click();
  await page.getByRole("button", { name: "Clear status" }).click();
  await expect.poll(status).toEqual({});
});

test("one tab reports presence, as active only while Bulb is in use", async ({ app, demo }) => {
  await app.context.clock.install();
  // A tab shares each answer with the others, which tells the test that it has taken it in.
  await app.context.addInitScript(() => {
    const { postMessage } = BroadcastChannel.prototype;
    BroadcastChannel.prototype.postMessage = function (report) {
      if (this.name.includes("presence")) window.answered = report.status;
      postMessage.call(this, report);
    };
  });
  const expectAnswered = (tab, status) =>
    expect.poll(() => tab.evaluate(() => window.answered)).toBe(status);
  const page = await app.logIn();
  const reports = () => demo.faults.requests("POST /users/me/presence").map(({ params }) => params);
  const locks = () =>
    page.evaluate(async () => {
      const { held, pending } = await navigator.locks.query();
      return [held, pending].map(
        (all) => all.filter(({ name }) => name.includes("presence")).length,
      );
    });
  await expect.poll(reports).toMatchObject([{ status: "active", last_update_id: "-1" }]);
  await expectAnswered(page, "active");

  const second = await app.openTab("#inbox");
  await expect.poll(locks).toEqual([1, 1]);
  await expectAnswered(second, "active");
  expect(reports()).toHaveLength(2);

  await app.context.clock.fastForward("06:00");
  await expect.poll(() => reports().slice(2)).toMatchObject([{ status: "idle" }]);
  expect(reports()[2].last_update_id).not.toBe("-1");
  await expectAnswered(second, "idle");

  await page.keyboard.press("Shift");
  await expect.poll(() => reports().slice(3)).toMatchObject([{ status: "active" }]);
  await second.close();
  await expect.poll(locks).toEqual([1, 0]);

  await demo.admin.patch("/realm", { presence_disabled: true });
  await expect.poll(locks).toEqual([0, 0]);
  expect(reports()).toHaveLength(4);
});
