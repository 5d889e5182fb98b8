import { goTo, listRow, mainNav, viewHeading } from "./support/frame.ts";
import { expect, LOGINS, test } from "./support/test.ts";

test("addresses and keys lead to every view", async ({ app, demo }) => {
  await demo.colleague.send("design", "Crème brûlée", "Torch it.");
  await demo.member.patch("/settings", { web_home_view: "recent_topics" });
  const page = await app.open("#narrow/stream/7-design/topic/Cr.C3.A8me.20br.C3.BBl.C3.A9e");
  const heading = viewHeading(page);
  const press = (key) => page.keyboard.press(key);

  await test.step("a link survives login", async () => {
    await app.logIn();
    await expect(page.getByRole("article")).toContainText("Torch it.");
    await expect(page).toHaveTitle(/^#design > Crème brûlée/);
    await demo.colleague.send("general", "lunch", "Soup.");
    await demo.colleague.send("general", "parking", "Full.");
    await demo.colleague.sendDirect([LOGINS.member.id], "Hello.");
    await expect(page).toHaveTitle(/^\(3\)/);
    await app.goOffline();
  });

  await test.step("a link that leads nowhere says why", async () => {
    for (const [fragment, title] of [
      ["#narrow/channel/999-gone", "Unknown channel"],
      ["#narrow/dm/999-dm", "Unknown user"],
      ["#narrow/channel/7-design/topic/.E0.A4", "Invalid link"],
      ["#topics/channel/nameless", "Unknown channel"],
    ]) {
      await goTo(page, fragment);
      await expect(page.getByRole("heading", { name: title })).toBeVisible();
    }
  });

  await test.step("Escape goes to the account's home view, and letters to the others", async () => {
    for (const [key, title] of [
      ["Escape", "Recent conversations"],
      ["d", "Drafts"],
      ["i", "Inbox"],
    ]) {
      await press(key);
      await expect(heading).toHaveText(title);
    }
    await press("/");
    await expect(page.getByRole("searchbox", { name: "Search" })).toBeFocused();
    await page.getByRole("searchbox").blur();
  });

  await test.step("j, k and Enter work a list, and n and p the unreads", async () => {
    await heading.focus();
    for (const key of "jjjjjk") await press(key);
    await expect(listRow(page, "parking").getByRole("link")).toBeFocused();
    await press("Enter");
    await expect(heading).toHaveText("parking");
    await expect(page).toHaveTitle(/^\(2\)/);
    await page.goBack();
    await expect(listRow(page, "lunch").getByRole("link")).toBeFocused();
    await press("n");
    await expect(heading).toHaveText("lunch");
    await expect(page).toHaveTitle(/^\(1\)/);
    await press("p");
    await expect(heading).toHaveText("Theo Okafor");
    await press("n");
    await expect(page.getByText("No more unread topics.")).toBeVisible();
    await press("a");
    await expect(heading).toHaveText("Combined feed");
  });

  await test.step("Ctrl-K finds a topic or a person, whatever the case and accents", async () => {
    for (const [typed, title] of [
      ["BRULEE", "Crème brûlée"],
      ["@príya", "Priya Raman"],
    ]) {
      await press("Control+k");
      await page.getByRole("combobox", { name: "Name" }).fill(typed);
      await expect(page.getByRole("option", { selected: true })).toContainText(title);
      await press("Enter");
      await expect(heading).toHaveText(title);
    }
  });

  await test.step("the focus follows a link, and can skip the sidebar", async () => {
    await mainNav(page).getByRole("link", { name: "Inbox" }).press("Enter");
    await expect(page.getByRole("heading", { name: "Inbox" })).toBeFocused();
    await page.reload();
    await expect(page.getByText("You are all caught up")).toBeVisible();
    await press("Tab");
    await expect(page.getByRole("button", { name: "Skip to content" })).toBeFocused();
    await press("Enter");
    await expect(heading).toBeFocused();
  });

  await test.step("the help sheet turns single keys off", async () => {
    await press("?");
    await page.getByRole("switch", { name: "Single-key shortcuts" }).uncheck();
    await press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
    await press("t");
    await press("Control+k");
    await expect(page.getByRole("dialog", { name: "Jump to" })).toBeVisible();
    expect(page.url()).toMatch(/#inbox$/);
  });
});

test("each tab keeps its account, and one Inbox spans them", async ({ app, demo, addDemo }) => {
  const other = await addDemo();
  await demo.colleague.send("design", "from the first", "One.");
  await other.colleague.send("general", "from the second", "Two.");
  await app.logIn();
  const first = await app.openTab("#inbox");
  await expect(listRow(first, "from the first")).toBeVisible();

  const { page } = app;
  await page.bringToFront();
  await goTo(page, "#login");
  await app.logIn(LOGINS.member, other);
  await expect(listRow(page, "from the second")).toBeVisible();
  await expect(listRow(await app.openTab(), "from the second")).toBeVisible();
  await first.reload();
  await expect(listRow(first, "from the first")).toBeVisible();

  await test.step("an account that cannot be reached is out of date, not empty", async () => {
    await other.stop();
    await goTo(first, "#all-inboxes");
    await expect(first.getByText("Out of date: not connected")).toHaveCount(1);
    await expect(listRow(first, "from the first")).toBeVisible();
    await listRow(first, "from the second").getByRole("link").click();
    await expect(first.getByRole("article")).toContainText("Two.");
  });

  await test.step("an unknown account leads to the picker, which keeps the link", async () => {
    await app.open("?account=gone#recent");
    await page.getByRole("link", { name: LOGINS.member.email }).first().click();
    await expect(viewHeading(page)).toHaveText("Recent conversations");
  });
});
