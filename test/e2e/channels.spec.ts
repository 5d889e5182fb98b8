import {
  chooseFor,
  expectAccessibleAnywhere,
  goTo,
  listRow,
  mainNav,
  rowTitles,
  viewHeading,
} from "./support/frame.ts";
import { CHANNEL_IDS, expect, test } from "./support/test.ts";

const refusal = () =>
  Response.json(
    { result: "error", msg: "Not now", code: "BAD_REQUEST" },
    { status: 400, headers: { "access-control-allow-origin": "*" } },
  );

test("topics and channels are managed offline, and the server follows", async ({ app, demo }) => {
  const { member, colleague, admin } = demo;
  await admin.post("/users/me/subscriptions", {
    subscriptions: [{ name: "kilns", description: "Firing schedules" }],
  });
  await admin.send("kilns", "cone six", "Hot.");
  for (const topic of ["glass", "handles", "wicks"]) await colleague.send("design", topic, "Hm.");
  const page = await app.logIn();
  const titles = rowTitles(page.getByRole("main"));
  const sidebar = mainNav(page);
  const resolveTopicInView = async () => {
    await page.locator(".view-header").getByRole("button", { name: "Options" }).click();
    await page.getByRole("menuitem", { name: "Mark as resolved" }).click();
  };

  await test.step("a topic list that fails to load says so, and tries again", async () => {
    await expect(page.getByText("Up to date")).toBeVisible();
    const isTopics = ({ path }) => path.endsWith("/topics");
    demo.faults.answer(isTopics, refusal, { times: Infinity });
    await goTo(page, "#topics/channel/kilns");
    await expect(page.getByRole("alert")).toContainText("Not now");
    demo.faults.heal();
    await page.getByRole("button", { name: "Try again" }).click();
    await expect(titles).toHaveText(["cone six", "channel events"]);
    await app.goOffline();
  });

  await test.step("topics are followed, muted and resolved", async () => {
    await goTo(page, "#topics/channel/7-design");
    await expect(titles).toHaveText(["wicks", "handles", "glass"]);
    await expect(page.getByText("These are the topics on this device")).toBeVisible();
    await chooseFor(page, "glass", "Follow topic");
    await chooseFor(page, "wicks", "Mute topic");
    await expect(listRow(page, "glass").getByRole("img", { name: "Followed" })).toBeVisible();
    await expect(page).toHaveTitle(/^\(2\)/);
    await expectAccessibleAnywhere(page);

    await listRow(page, "handles").getByRole("link").click();
    await page.getByLabel("Message", { exact: true }).fill("Half a thought");
    await resolveTopicInView();
    await expect(viewHeading(page)).toHaveText("✔ handles");
    await expect(page.getByRole("article")).toContainText("Hm.");
    await expect(page.getByLabel("Message", { exact: true })).toHaveValue("Half a thought");
    await expect(rowTitles(sidebar).filter({ hasText: "handles" })).toHaveText(["✔ handles"]);
  });

  await test.step("a channel is pinned, coloured and left", async () => {
    await goTo(page, "#channels");
    await chooseFor(page, "general", "Pin to top");
    await chooseFor(page, "announce", "Unsubscribe");
    await expect(titles).toHaveText(["Pinned", "general", "Channels", "design"]);
    await chooseFor(page, "design", "Colour and notifications");
    await page.getByRole("radio", { name: "Teal" }).click();
    await page.getByRole("switch", { name: "Push every message" }).click();
    await expect(page.getByText("Set for this channel")).toBeVisible();
    await page.getByRole("button", { name: "Done" }).click();
  });

  await test.step("another is found and joined, and a third created", async () => {
    await sidebar.getByRole("link", { name: "Browse channels" }).click();
    await page.getByLabel("Filter this list").fill("firing");
    await expect(titles).toHaveText(["kilns"]);
    await page.getByRole("button", { name: "Subscribe", exact: true }).click();
    await expect(sidebar.getByRole("link", { name: "kilns" })).toBeVisible();
    await page.getByLabel("Filter this list").clear();

    await page.getByRole("button", { name: "New", exact: true }).click();
    const name = page.getByLabel("Name", { exact: true });
    await name.fill("Design");
    await name.press("Enter");
    await expect(page.getByRole("alert")).toHaveText("There is a channel named “design” already.");
    await name.fill("glazes");
    await name.press("Escape");
    await page.getByRole("button", { name: "Keep editing" }).click();
    await name.press("Enter");
    await expect(listRow(page, "glazes")).toContainText("Waiting to be created");
  });

  await test.step("all of it reaches the server", async () => {
    await app.goOnline();
    const subscriptions = async () => {
      const answer = await member.get("/users/me/subscriptions");
      return Object.fromEntries(answer.subscriptions.map((each) => [each.name, each]));
    };
    await expect.poll(subscriptions).toEqual({
      general: expect.objectContaining({ pin_to_top: true }),
      design: expect.objectContaining({ color: "#4fbdb2", push_notifications: true }),
      kilns: expect.anything(),
      glazes: expect.objectContaining({ invite_only: false }),
    });
    const policies = async () => {
      const { user_topics } = await member.post("/register", { event_types: ["user_topic"] });
      return Object.fromEntries(
        user_topics.map((each) => [each.topic_name, each.visibility_policy]),
      );
    };
    await expect.poll(policies).toMatchObject({ glass: 3, wicks: 1 });
    const resolved = () => member.messages({ channel: CHANNEL_IDS.design, topic: "✔ handles" });
    await expect.poll(resolved).toContainEqual(expect.objectContaining({ content: "Hm." }));
  });

  await test.step("the view follows someone else's move", async () => {
    await goTo(page, "#narrow/channel/7-design/topic/glass");
    await expect(viewHeading(page)).toHaveText("glass");
    const [{ id }] = await member.messages({ channel: CHANNEL_IDS.design, topic: "glass" });
    await admin.patch(`/messages/${id}`, { topic: "panes", propagate_mode: "change_all" });
    await expect(viewHeading(page)).toHaveText("panes");
  });

  await test.step("and goes back when the user's own is refused", async () => {
    await app.goOffline();
    await resolveTopicInView();
    await expect(viewHeading(page)).toHaveText("✔ panes");
    demo.faults.answer(({ method }) => method === "PATCH", refusal);
    await app.goOnline();
    await expect(viewHeading(page)).toHaveText("panes");
  });
});
