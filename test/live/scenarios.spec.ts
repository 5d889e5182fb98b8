import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { button, field, message, send, status, storedValues } from "../e2e/support/checks.ts";
import { goTo, viewHeading } from "../e2e/support/frame.ts";
import { row } from "../e2e/support/list.ts";
import { runAction } from "../e2e/support/message-menu.ts";
import { test } from "./fixture.ts";

/** Zulip allows a user 200 requests a minute. A scenario makes about ten, so each takes this long. */
const SCENARIO_MS = 10_000;

function scenario(title: string, run: () => Promise<void>) {
  return test.step(title, async () => void (await Promise.all([run(), sleep(SCENARIO_MS)])));
}

/** Polls the server, gently. */
const expectServer = (read) => expect.poll(read, { intervals: [500, 1000, 2000] });

test("the main scenarios", async ({ app, organization }) => {
  const { member, colleague, admin, tag, channelId } = organization;
  const channel = `#narrow/channel/${channelId}-${tag}`;
  const inTopic = (topic: string) => colleague.messages({ channel: channelId, topic }, 50);
  const posted = async (topic: string) => (await inTopic(topic)).map(({ content }) => content);
  const fetchMessage = async (id: number) =>
    (await colleague.get(`/messages/${id}`, { apply_markdown: false })).message;
  const open = async (topic: string) => {
    await goTo(page, `${channel}/topic/${topic}`);
    await expect(viewHeading(page)).toHaveText(topic);
  };
  let { page } = app;
  let question: number;
  let reply: number;

  await scenario("log in", async () => {
    await app.submitLogin(organization.login);
    await expect(status(page)).toContainText("Up to date", { timeout: 5 * 60_000 });
    await app.waitForWorker();
  });

  await scenario("receive a message, and read it", async () => {
    await open("handles");
    question = await colleague.send(channelId, "handles", "**Brass** or steel?");
    await expect(row(page, question).locator("strong")).toHaveText("Brass");
    await expectServer(() => member.get(`/messages/${question}`)).toMatchObject({
      message: { flags: expect.arrayContaining(["read"]) },
    });
  });

  await scenario("reply", async () => {
    await send(page, "Brass, please.");
    await expect(message(page, "Brass, please.")).toHaveAttribute("data-message-id", /\d+/);
    expect(await posted("handles")).toEqual(["**Brass** or steel?", "Brass, please."]);
    reply = (await inTopic("handles"))[1].id;
  });

  await scenario("edit", async () => {
    await runAction(page, reply, "Edit");
    await expect(field(page, "Edited text")).toHaveValue("Brass, please.");
    await field(page, "Edited text").fill("Copper, please.");
    await button(page, "Save").click();
    await expectServer(() => fetchMessage(reply)).toMatchObject({ content: "Copper, please." });
    await colleague.patch(`/messages/${question}`, { content: "Copper or steel?" });
    await expect(row(page, question)).toContainText("Copper or steel?");
  });

  await scenario("react", async () => {
    await colleague.post(`/messages/${question}/reactions`, { emoji_name: "tada" });
    await button(row(page, question), "tada 1").click();
    await expectServer(() => fetchMessage(question)).toMatchObject({
      reactions: [{ user_id: colleague.id }, { user_id: member.id }],
    });
    await expect(button(row(page, question), "tada 2")).toHaveAttribute("aria-pressed", "true");
  });

  await scenario("be stopped by the topic check", async () => {
    const endRequirement = await organization.requireTopics();
    await goTo(page, channel);
    // Events come in order, so the setting is here once this message is.
    await expect(row(page, await admin.send(channelId, "rules", "Name a topic."))).toBeVisible();
    await field(page, "Topic").fill("");
    await field(page, "Message").fill("Under no topic");
    await button(page, "Send").click();
    await expect(page.getByRole("alert")).toContainText("Topics are required");
    await expect(field(page, "Topic")).toBeFocused();
    await expect(field(page, "Message")).toHaveValue("Under no topic");
    await endRequirement();
    await field(page, "Topic").fill("rules");
    await button(page, "Send").click();
    await expectServer(() => posted("rules")).toEqual(["Name a topic.", "Under no topic"]);
  });

  await scenario("leave a draft, which the server holds until it is sent", async () => {
    await open("ideas");
    await field(page, "Message").fill("half a thought");
    await expectServer(organization.drafts).toMatchObject([
      { topic: "ideas", content: "half a thought" },
    ]);
    await page.reload();
    await expect(field(page, "Message")).toHaveValue("half a thought");
    await button(page, "Send").click();
    await expectServer(organization.drafts).toEqual([]);
  });

  await scenario("read and send offline, across a restart", async () => {
    await open("handles");
    await app.goOffline();
    await expect(status(page)).toContainText("Offline");
    for (const text of ["First, offline.", "Second, offline."]) await send(page, text);
    page = await app.restart(`${channel}/topic/handles`);
    await expect(page.getByRole("article")).toContainText(["steel?", "please.", "First", "Second"]);
    expect(await posted("handles")).toHaveLength(2);
    await app.goOnline();
    await expect(page.locator("article[data-message-id]")).toHaveCount(4);
    expect((await posted("handles")).slice(2)).toEqual(["First, offline.", "Second, offline."]);
  });

  await scenario("catch up after the event queue has died", async () => {
    const doomed = await colleague.send(channelId, "handles", "Soon moved away.");
    await expect(row(page, doomed)).toBeVisible();
    await app.goOffline();
    const stored = JSON.parse(await storedValues(page, "state"));
    const queue = stored.find((value) => value?.lastEventId !== undefined);
    await member.delete("/events", { queue_id: queue.id });
    const missed = await colleague.send(channelId, "handles", "Sent meanwhile.");
    await colleague.patch(`/messages/${question}`, { content: "Edited meanwhile." });
    await admin.patch(`/messages/${doomed}`, { topic: "elsewhere", propagate_mode: "change_one" });
    await app.goOnline();
    await expect(row(page, missed)).toContainText("Sent meanwhile.");
    await expect(row(page, question)).toContainText("Edited meanwhile.");
    await expect(row(page, doomed)).toHaveCount(0);
    await expect(status(page)).toContainText("Up to date", { timeout: 5 * 60_000 });
  });

  await scenario("move and resolve a topic", async () => {
    await runAction(page, question, "Move");
    await page.getByLabel("New topic").fill("grips");
    await page.getByLabel("What to move").selectOption("The whole topic");
    await button(page, "Move").click();
    await expectServer(() => fetchMessage(reply)).toMatchObject({ subject: "grips" });
    await expect(viewHeading(page)).toHaveText("grips");
    await button(page, "Conversation options").click();
    await page.getByRole("menuitem", { name: "Mark as resolved" }).click();
    await expectServer(() => fetchMessage(reply)).toMatchObject({ subject: "✔ grips" });
    await expect(viewHeading(page)).toHaveText("✔ grips");
  });

  await scenario("vote in a poll", async () => {
    await open("paper");
    const poll = await colleague.send(channelId, "paper", "/poll Which paper?\nRice\nMulberry");
    const option = (name: string) => row(page, poll).getByRole("button", { name });
    const vote = (key: string) => ({ type: "vote", key, vote: 1 });
    await option("Mulberry").click();
    await expectServer(async () => {
      const { sender_id, content } = (await fetchMessage(poll)).submessages.at(-1);
      return [sender_id, JSON.parse(content)];
    }).toEqual([member.id, vote("canned,1")]);
    const content = vote("canned,0");
    await colleague.post("/submessage", { message_id: poll, msg_type: "widget", content });
    await expect(option("Rice")).toHaveAccessibleName(/1 vote$/);
  });

  await scenario("upload a picture, and see it", async () => {
    await open("pictures");
    await field(page, "Message").click();
    const chooser = page.waitForEvent("filechooser");
    await button(page, "Attach files").click();
    await (await chooser).setFiles("public/icons/icon-192.png");
    await expect(page.getByText(/Uploaded$/)).toBeVisible();
    await button(page, "Send").click();
    await expectServer(() => posted("pictures")).toEqual([
      expect.stringContaining("/user_uploads/"),
    ]);
    // By its size, since a refusal is a picture too.
    const picture = page.locator("article[data-message-id] .content-picture img");
    await expect(picture).toHaveJSProperty("naturalWidth", 192);
  });

  await scenario("search", async () => {
    const id = await colleague.send(channelId, "notes", "A zeppelin over the harbour.");
    await page.getByRole("searchbox", { name: "Search" }).fill(`channel:${tag} zeppelin`);
    await expect(row(page, id).locator("mark")).toHaveText("zeppelin");
    await expect(page.getByText("Searched this device and the server.")).toBeVisible();
    await expect(page.getByRole("article")).toHaveCount(1);
  });

  await scenario("exchange direct messages", async () => {
    const id = await colleague.sendDirect([member.id], `Is ${tag} done?`);
    await goTo(page, `#narrow/dm/${colleague.id}-dm/near/${id}`);
    await expect(row(page, id)).toContainText(tag);
    await send(page, `Yes, ${tag} is done.`);
    await expectServer(() => colleague.messages({ dm: [member.id] }, 1)).toMatchObject([
      { sender_id: member.id, content: `Yes, ${tag} is done.` },
    ]);
  });
});
