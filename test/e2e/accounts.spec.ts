import {
  button,
  downloadedText,
  errorAnswer,
  field,
  leaveDraft,
  message,
  posted,
  send,
  status,
} from "./support/checks.ts";
import { expectAccessibleAnywhere } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { expect, LOGINS, test } from "./support/test.ts";

const accountIdOf = (page) => new URL(page.url()).searchParams.get("account");

test("the first register shows progress, and its failure ends at the picker", async ({
  app,
  demo,
}) => {
  const { page } = app;
  demo.faults.answer("POST /register", errorAnswer(400, "BAD_REQUEST", "Down for repairs"));
  await app.submitLogin();
  await expect(page.getByRole("heading", { name: "Your accounts" })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveText("Down for repairs");
  await expectAccessibleAnywhere(page);

  const register = demo.faults.hold("POST /register");
  await button(page, "Retry").click();
  const { params } = await register.reached;
  await expect(page.getByRole("progressbar")).toBeVisible();
  register.release();
  await expect(status(page)).toContainText("Up to date");
  expect(params.include_subscribers ?? "false").toBe("false");
  expect(demo.faults.requests("POST /fetch_api_key")).toHaveLength(1);
});

test("after a 401, logging in again keeps everything", async ({ app, demo }) => {
  const page = await app.logIn();
  await page.goto(topicRoute("keys"));
  await expect(status(page)).toContainText("Up to date");
  const isAuthenticated = ({ email }) => email !== undefined;
  const refusal = errorAnswer(401, "UNAUTHORIZED", "Invalid API key");
  demo.faults.answer(isAuthenticated, refusal, { times: Infinity });
  await demo.colleague.send("design", "keys", "Changed your key?");
  await expect(status(page)).toContainText("Needs login");
  await send(page, "Yes.");
  await leaveDraft(page, "And then");

  demo.faults.heal();
  await button(page, "Log in again").click();
  await expect(field(page, "Email")).toHaveValue(LOGINS.member.email);
  await field(page, "Password").fill(LOGINS.member.password);
  await button(page, "Log in").click();
  await expect.poll(() => posted(demo, "keys")).toEqual(["Changed your key?", "Yes."]);
  await expect(field(page, "Message")).toHaveValue("And then");
});

test("several accounts sync at once, and a logout removes only its own", async ({
  app,
  demo,
  addDemo,
}) => {
  const [second, third] = [await addDemo(), await addDemo()];
  const page = await app.logIn();
  const firstId = accountIdOf(page);
  await page.goto("#login");
  await app.logIn(LOGINS.colleague, second);
  const secondId = accountIdOf(page);
  await page.goto("#login");
  await app.logIn(LOGINS.admin, third);
  await expect(status(page)).toContainText("Up to date");
  const switcher = page.getByRole("button", { name: "Switch account" });
  const row = ({ email }) => page.getByRole("listitem").filter({ hasText: email });

  await test.step("the switcher counts unreads, and does not pass stale ones off", async () => {
    await switcher.click();
    await row(LOGINS.member).getByRole("link").click();
    await expect(switcher).toContainText(LOGINS.member.name);
    await third.stop();
    for (const text of ["One", "Two"]) await second.admin.sendDirect([LOGINS.colleague.id], text);
    await expect(switcher).toContainText("2 unread in other accounts");
    await switcher.click();
    await expect(row(LOGINS.colleague)).toContainText("2 unread");
    await expect(row(LOGINS.colleague)).not.toContainText("Out of date");
    await expect(row(LOGINS.admin)).toContainText("Out of date");
    await expectAccessibleAnywhere(page);
    await page.keyboard.press("Escape");
  });

  const other = await app.openTab(`?account=${secondId}#narrow/dm/${LOGINS.admin.id}`);
  const twin = await app.openTab(`?account=${firstId}${topicRoute("plans")}`);

  await test.step("tabs show different accounts, and those of one account stay in step", async () => {
    await expect(message(other, "Two")).toBeVisible();
    await page.bringToFront();
    await page.goto(`?account=${firstId}${topicRoute("plans")}`);
    await leaveDraft(page, "a private plan");
    await expect(field(twin, "Message")).toHaveValue("a private plan");
    await expect(field(other, "Message")).toHaveValue("");
    await demo.colleague.send("design", "plans", "Any news?");
    for (const tab of [page, twin]) await expect(message(tab, "Any news?")).toBeVisible();
    expect(demo.faults.requests("POST /register")).toHaveLength(1);
    const waitingPolls = demo.faults.requests(
      ({ path, params, status }) => path === "/events" && !params.dont_block && status === 200,
    );
    const cursors = waitingPolls.map(({ params }) => params.last_event_id);
    expect(cursors, "no batch of events is fetched twice").toEqual([...new Set(cursors)]);
  });

  await test.step("logout warns, offers the export, and works offline", async () => {
    await app.goOffline();
    await switcher.click();
    await row(LOGINS.member).getByRole("button", { name: "Log out" }).click();
    const dialog = page.getByRole("dialog", { name: "Log out of" });
    await expect(dialog).toContainText("You would lose 1 draft.");
    await expectAccessibleAnywhere(page);
    expect(await downloadedText(page, button(dialog, "Export"))).toMatch(
      /Draft to #design > plans\n\n.*\n\na private plan/,
    );
    await button(dialog, "Log out").click();

    for (const tab of [page, twin]) {
      await expect(tab.getByRole("heading", { name: "Your accounts" })).toBeVisible();
      await expect(tab.getByText(LOGINS.member.email)).toHaveCount(0);
    }
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect(message(other, "Two")).toBeVisible();
    const storageNames = () =>
      page.evaluate(async () => {
        const databases = (await indexedDB.databases()).map(({ name }) => name);
        return JSON.stringify([databases, await caches.keys(), localStorage]);
      });
    await expect.poll(storageNames).not.toContain(firstId);
    expect(await storageNames()).toContain(secondId);
  });
});
