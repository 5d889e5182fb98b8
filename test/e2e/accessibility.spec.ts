// Every view, dialog and menu. See support/audit.ts for what each is held to.
import { PAGES } from "../../app/shell/route.ts";
import { addAccount, addSubscribers } from "../../server/demo/org/org.ts";
import { SystemGroup } from "../../server/demo/org/settings.ts";
import { audit, auditOverlay } from "./support/audit.ts";
import { button, errorAnswer, field, leaveDraft, send, status } from "./support/checks.ts";
import { goTo, listRow, viewHeading } from "./support/frame.ts";
import { row, topicRoute } from "./support/list.ts";
import { uploadPhoto } from "./support/pictures.ts";
import { share } from "./support/share.ts";
import { expect, LOGINS, test } from "./support/test.ts";

test.use({ featureLevel: 498, contextOptions: { reducedMotion: "reduce" } });
test.describe.configure({ timeout: 240_000 });

const TOPIC = topicRoute("handles");

/** A little of everything that a view can show, and no more: axe's time grows with the page. */
async function furnish({ member, colleague, admin }) {
  const photo = `[dusk.png](${await uploadPhoto(colleague)})`;
  const theirs = await colleague.send("design", "handles", `@**${LOGINS.member.name}** ${photo}`);
  const mine = await member.send("design", "handles", "Brass.");
  await member.patch(`/messages/${mine}`, { content: "Brass, with `wax`." });
  await colleague.post(`/messages/${mine}/reactions`, { emoji_name: "tada" });
  await member.post("/messages/flags", { messages: [theirs], op: "add", flag: "starred" });
  await colleague.send("general", "fair", "/poll Which paper?\nRice\nMulberry");
  await colleague.send("general", "fair", "/todo Before the fair\nCut paper: forty sheets");
  await colleague.sendDirect([LOGINS.member.id], "Lunch?");
  await admin.sendDirect([LOGINS.member.id, LOGINS.colleague.id], "Lunch, all three?");
  const scheduled_delivery_timestamp = Math.floor(Date.now() / 1000) + 86_400;
  const later = { type: "stream", to: 7, topic: "handles", content: "Good morning." };
  await member.post("/scheduled_messages", { ...later, scheduled_delivery_timestamp });
  return { theirs, mine };
}

async function enter(app, route: string) {
  await app.open(route);
  const page = await app.logIn();
  await expect(status(page)).toContainText("Up to date");
  return page;
}

async function visit(page, route: string) {
  const previous = await page.title();
  await goTo(page, route);
  await expect(page).not.toHaveTitle(previous);
  await expect(viewHeading(page)).toBeVisible();
}

test("every view", async ({ app, demo }) => {
  await furnish(demo);
  const page = await enter(app, topicRoute("empty"));
  await audit(page, "an empty topic");
  await leaveDraft(page, "half a thought");

  for (const route of [
    ...PAGES.map((name) => `#${name}`),
    "#topics/channel/7-design",
    "#narrow/channel/1-general",
    TOPIC,
    `#narrow/dm/${LOGINS.colleague.id}`,
    `#narrow/dm/${LOGINS.admin.id},${LOGINS.colleague.id}`,
    "#narrow/is/starred",
    "#narrow/channel/999-gone",
    "#feed",
    "#accounts",
  ]) {
    await test.step(route, async () => {
      await visit(page, route);
      await audit(page, route);
    });
  }

  await test.step("search results", async () => {
    await visit(page, "#inbox");
    await page.getByRole("searchbox").fill("brass channel:des");
    await page.getByRole("option", { name: "channel:design" }).waitFor();
    await page.keyboard.press("ArrowDown");
    await expect(page.getByRole("option", { selected: true })).toBeVisible();
    await page.keyboard.press("Enter");
    await expect(page.getByRole("article")).toHaveCount(1);
    await audit(page, "search results");
  });
});

test("every dialog and menu of a conversation", async ({ app, demo }) => {
  const { theirs, mine } = await furnish(demo);
  const crowd = Array.from({ length: 15 }, (_, n) => 30 + n);
  for (const id of crowd)
    addAccount(demo.org, { id, name: `Guest ${id}`, email: `${id}@example.com` });
  addSubscribers(demo.org, demo.org.channels.get(7), crowd);
  await demo.admin.patch("/realm", { can_mention_many_users_group: { new: SystemGroup.members } });
  const page = await enter(app, TOPIC);

  const from = row(page, mine);
  await from.focus();
  await expect(button(from, "Add a reaction")).toBeVisible();
  await audit(page, "a message with its tools");
  await auditOverlay("Actions", { from, key: "i" });
  for (const [name, item] of [
    ["Choose an emoji", "Add a reaction"],
    ["Who reacted"],
    ["Read receipts"],
    ["Edit history"],
    ["Remind me"],
    ["Move messages", "Move"],
    ["Delete this message?", "Delete"],
  ]) {
    await auditOverlay(name, { from, key: "i", item: item ?? name });
  }
  const sender = (id, { name }) => row(page, id).getByRole("button", { name }).first();
  await auditOverlay(LOGINS.colleague.name, { from: sender(theirs, LOGINS.colleague) });
  await auditOverlay("Set your status", {
    from: sender(mine, LOGINS.member),
    item: "Set your status",
  });
  await auditOverlay("Image viewer", { from: row(page, theirs).locator(".content-picture") });
  await auditOverlay("handles", { from: button(page, "Conversation options") });

  await test.step("editing", async () => {
    await from.press("e");
    await field(page, "Edited text").fill("Steel.");
    await audit(page, "the editor");
    await auditOverlay("Discard your changes?", { from: button(from, "Cancel") });
    await button(from, "Save").click();
    await expect(field(page, "Edited text")).toBeHidden();
  });

  await test.step("composing", async () => {
    await field(page, "Message").fill("**Thanks**, @");
    await button(page, "Preview").click();
    await audit(page, "the compose box");
    const more = button(page, "More ways to write");
    await auditOverlay("Create a poll", { from: more, item: "Create a poll" });
    await auditOverlay("Create a to-do list", { from: more, item: "Create a to-do list" });
    await auditOverlay("Send later", { from: more, item: "Send later" });
    await field(page, "Message").fill("@**all** Lunch.");
    await auditOverlay("Notify the whole channel?", { from: button(page, "Send") });
  });
});

test.describe("where notifications can be had", () => {
  test.use({ needsFullBrowser: true });

  test("every other dialog and menu", async ({ app, demo }) => {
    await furnish(demo);
    const secret = { subscriptions: [{ name: "leads" }], invite_only: true };
    await demo.member.post("/users/me/subscriptions", secret);
    const page = await enter(app, "#inbox");
    const from = button(page, "Filter");
    await auditOverlay("Show", { from });
    await auditOverlay("Keyboard shortcuts", { from, key: "?" });
    await auditOverlay("Jump to", { from, key: "Control+k" });
    await auditOverlay("New conversation", { from: button(page, "New conversation") });
    await auditOverlay("Start a conversation", { from, key: "c" });
    await auditOverlay("Start a conversation", { from, key: "x" });
    await auditOverlay("Accounts", { from: page.getByRole("button", { name: "Switch account" }) });

    await visit(page, "#channels");
    const options = listRow(page, "design").getByRole("button", { name: "Options" });
    await auditOverlay("#design", { from: options });
    await auditOverlay("#design", { from: options, item: "Colour and notifications" });
    const leads = listRow(page, "leads").getByRole("button", { name: "Options" });
    await auditOverlay("Unsubscribe from #leads?", { from: leads, item: "Unsubscribe" });
    await visit(page, "#browse");
    await auditOverlay("Create a channel", { from: button(page, "New") });
    await visit(page, "#scheduled");
    await auditOverlay("Edit scheduled message", { from: button(page, "Edit") });

    await visit(page, "#settings");
    await auditOverlay("Reset the cache", { from: button(page, "Reset cache") });
    await auditOverlay("with your API key?", { from: button(page, "Turn on notifications") });
    await auditOverlay("Use a relay", { from: button(page, "Use another relay") });
    await auditOverlay("Log out of", { from: page.getByRole("button", { name: "Log out" }) });
  });
});

test("logging in, news and trouble are announced", async ({ app, demo }) => {
  const page = await app.open(TOPIC);
  const spoken = (text: string) =>
    page.locator("[aria-live], [role=status], [role=alert]").filter({ hasText: text });

  await test.step("logging in", async () => {
    await button(page, "Continue").click();
    await expect(spoken("Enter the address")).toBeVisible();
    await audit(page, "the address form");
    await app.submitLogin({ ...LOGINS.member, password: "wrong" });
    await expect(spoken("incorrect")).toBeVisible();
    await audit(page, "the login form");
    const register = demo.faults.hold("POST /register");
    await app.submitLogin();
    await expect(page.getByRole("progressbar")).toBeVisible();
    await audit(page, "the first sync");
    register.release();
    await expect(spoken("Up to date")).toBeVisible();
  });

  await test.step("a new message", async () => {
    await demo.colleague.send("design", "handles", "Brass or steel?");
    await expect(spoken(`New message from ${LOGINS.colleague.name}`)).toBeAttached();
  });

  await test.step("a refusal by the compose box, and one by the server", async () => {
    await field(page, "Message").fill("x".repeat(10_001));
    await button(page, "Send").click();
    await expect(page.getByRole("alert")).toContainText("10,000");
    demo.faults.answer("POST /messages", errorAnswer(400, "BAD_REQUEST", "Not today."));
    await send(page, "Brass.");
    await expect(spoken("Not sent. Not today.")).toBeVisible();
    await audit(page, "a refused message");
    await visit(page, "#outbox");
    await audit(page, "the outbox");
    await auditOverlay("Edit before it goes", { from: button(page, "Edit") });
    await auditOverlay("Discard this text?", { from: button(page, "Discard") });
  });

  await test.step("a login that has lapsed", async () => {
    await demo.member.post("/users/me/api_key/regenerate");
    await demo.colleague.send("design", "handles", "Still there?");
    await expect(spoken("Needs login")).toBeVisible();
    await auditOverlay("again", { from: button(page, "Log in again") });
  });

  await test.step("storage that cannot be read", async () => {
    await page.evaluate(() => {
      IDBDatabase.prototype.transaction = () => {
        throw new DOMException("The disk failed.", "UnknownError");
      };
    });
    await goTo(page, TOPIC);
    await auditOverlay("Something went wrong", { from: button(page, "Repair") });
  });
});

test("the pages that show when Bulb cannot", async ({ app }) => {
  const page = await enter(app, "#inbox");
  async function auditAfter(title: string, breakIt: () => unknown) {
    await page.addInitScript(breakIt);
    await page.reload();
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
    await audit(page, title);
  }

  await test.step("a view that fails", async () => {
    app.allowErrors(/No room for text/);
    await page.evaluate(() => {
      const { createElementNS } = Document.prototype;
      Document.prototype.createElementNS = function (namespace, name) {
        if (name === "textarea") throw new Error("No room for text.");
        return createElementNS.call(this, namespace, name);
      };
    });
    await goTo(page, TOPIC);
    await expect(page.getByRole("heading", { name: "Bulb could not show this" })).toBeVisible();
    await audit(page, "a view that fails");
    // A phone's conversation has no tabs, and an installed app has no browser around it.
    await page.setViewportSize({ width: 320, height: 640 });
    await page.getByRole("link", { name: "Back" }).click();
    await expect(viewHeading(page)).toHaveText("Inbox");
  });
  await auditAfter("Bulb needs an update", () => {
    indexedDB.open("bulb", 999).onsuccess = ({ target }) => target.result.close();
  });
  await auditAfter("Bulb cannot open its storage", () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Storage is turned off.", "SecurityError");
    };
  });
  await auditAfter("Bulb cannot run here", () => delete Navigator.prototype.serviceWorker);
});

test.describe("on an iPhone", () => {
  test.use({ userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)" });

  test("installing and sharing", async ({ app }) => {
    const page = await enter(app, "#inbox");
    await expect(page.getByRole("heading", { name: "You are all caught up" })).toBeVisible();
    await audit(page, "an empty Inbox");
    await visit(page, "#settings/notifications");
    await auditOverlay("Home Screen", {
      from: page.getByRole("button", { name: /^(Install|Show me how)$/ }),
    });
    await share(page, { text: "Look at this." }, ["notes.txt", "Oak."]);
    await expect(page.getByRole("dialog", { name: "Shared with Bulb" })).toBeVisible();
    await audit(page, "a share");
  });
});
