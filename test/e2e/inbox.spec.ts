import {
  chooseFor,
  expectAccessibleAnywhere,
  goTo,
  listRow,
  mainNav,
  rowTitles,
  viewHeading,
} from "./support/frame.ts";
import { CHANNEL_IDS, expect, LOGINS, PHONE, test } from "./support/test.ts";

const setChannel = (actor, stream_id, property) =>
  actor.post("/users/me/subscriptions/properties", {
    subscription_data: [{ stream_id, property, value: true }],
  });

test.describe(() => {
  test.use({ featureLevel: 498 });

  test("lists and counts follow muting, before history arrives and offline", async ({
    app,
    demo,
  }) => {
    const { member, colleague, admin } = demo;
    await setChannel(member, CHANNEL_IDS.design, "is_muted");
    await member.post("/user_topics", {
      stream_id: CHANNEL_IDS.design,
      topic: "wicks",
      visibility_policy: 2,
    });
    await member.post(`/users/me/muted_users/${LOGINS.admin.id}`);
    for (let n = 0; n < 5; n++) await colleague.send("design", "chatter", `Noise ${n}`);
    for (let n = 0; n < 2; n++) await colleague.send("design", "wicks", `Wick ${n}`);
    await colleague.send("general", "", "No topic here");
    await admin.sendDirect([LOGINS.member.id], "From someone muted");

    const history = demo.faults.hold("GET /messages");
    let page = await app.logIn();
    const inbox = () => rowTitles(page.getByRole("main"));
    const inboxOrder = ["general", "general chat", "design", "wicks"];

    await test.step("counts and order are there at once, and history changes neither", async () => {
      await history.reached;
      await expect(page).toHaveTitle(/^\(3\) Inbox/);
      await expect(inbox()).toHaveText(inboxOrder);
      await expect(listRow(page, "general chat").locator("i")).toBeVisible();
      const channels = rowTitles(mainNav(page)).filter({ hasText: /^(announce|general|design)$/ });
      await expect(channels).toHaveText(["announce", "general", "design"]);
      await expect(mainNav(page).getByRole("link", { name: "design 2 unread" })).toBeVisible();

      history.release();
      await expect(listRow(page, "wicks")).toContainText("Theo Okafor: Wick 1");
      await expect(page.getByText("Up to date")).toBeVisible();
      await expect(inbox()).toHaveText(inboxOrder);
      await expect(channels).toHaveText(["announce", "general", "design"]);
    });

    await test.step("a direct message leads, and a mention is marked", async () => {
      await colleague.sendDirect([LOGINS.member.id], "Lunch?");
      await colleague.send("design", "wicks", `@**${LOGINS.member.name}** look`);
      await expect(inbox()).toHaveText(["Direct messages", "Theo Okafor", ...inboxOrder]);
      await expect(listRow(page, "wicks")).toContainText("3 unread, mentions you");
      await expectAccessibleAnywhere(page);
    });

    await test.step("a folded channel stays folded through an offline restart", async () => {
      await listRow(page, "design").getByRole("button", { expanded: true }).click();
      await expect(listRow(page, "design")).toContainText("3 unread");
      await app.goOffline();
      page = await app.restart("#inbox");
      await expect(inbox()).toHaveText([
        "Direct messages",
        "Theo Okafor",
        ...inboxOrder.slice(0, 3),
      ]);
    });

    await test.step("the other lists follow the same rules", async () => {
      await goTo(page, "#direct");
      await expect(inbox()).toHaveText(["Theo Okafor"]);
      await goTo(page, "#recent");
      await expect(inbox()).toHaveText(["wicks", "Theo Okafor", "general chat"]);
      await page.getByRole("button", { name: "Filter" }).click();
      await page.getByRole("menuitemradio", { name: "Including muted" }).click();
      await page.getByLabel("Filter this list").fill("DÉSIGN");
      await expect(inbox()).toHaveText(["wicks", "chatter"]);
    });

    await test.step("marking read works offline, can be undone, and reaches the server", async () => {
      await goTo(page, "#inbox");
      await page.getByRole("button", { name: "Mark all as read" }).click();
      await expect(page.getByText("You have read all that reached this device")).toBeVisible();
      await page.getByRole("button", { name: "Undo" }).click();
      await expect(page).toHaveTitle(/^\(5\)/);
      await chooseFor(page, "general chat", "Mark as read");
      await expect(page).toHaveTitle(/^\(4\)/);
      await app.goOnline();
      const unreadIn = async (channel) => (await member.messages({ channel, is: "unread" })).length;
      await expect.poll(() => unreadIn(CHANNEL_IDS.general)).toBe(0);
      expect(await unreadIn(CHANNEL_IDS.design)).toBe(8);
    });
  });
});

test.describe(() => {
  test.use(PHONE);

  test("a long Inbox on a phone stays small, and keeps its place", async ({ app, demo }) => {
    for (let n = 0; n < 300; n++) await demo.colleague.send("design", `topic ${n}`, `Number ${n}`);
    const page = await app.logIn();
    const list = page.getByRole("main").locator(".long-list");
    const row = listRow(page, "topic 150");
    const topOfRow = async () => Math.round((await row.boundingBox())!.y);

    await expect(listRow(page, "topic 299")).toBeVisible();
    await list.evaluate((element) => element.scrollTo(0, element.scrollHeight / 2 - 200));
    await expect(row).toBeInViewport();
    expect(await list.getByRole("listitem").count()).toBeLessThan(50);
    await expect(listRow(page, "design")).toBeInViewport();
    const top = await topOfRow();

    await test.step("as a conversation arrives above", async () => {
      await demo.colleague.send("design", "newest", "Hello");
      await expect(page).toHaveTitle(/^\(301\)/);
      expect(await topOfRow()).toBe(top);
    });

    await test.step("and on the way back from one, where tabs give way to compose", async () => {
      await listRow(page, "topic 148").getByRole("link").tap();
      await expect(page.getByLabel("Message", { exact: true })).toBeVisible();
      await expect(mainNav(page)).toBeHidden();
      await expect(page).toHaveTitle(/^\(300\)/);
      await page.getByRole("link", { name: "Back" }).tap();
      await expect.poll(topOfRow).toBe(top);
    });

    await test.step("one tap leads to the next unread conversation", async () => {
      await row.getByRole("link").tap();
      await expect(page).toHaveTitle(/^\(299\)/);
      await page.getByRole("button", { name: "Next unread conversation" }).tap();
      await expect(viewHeading(page)).toHaveText("newest");
    });
  });
});
