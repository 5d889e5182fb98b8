import { expectAccessible } from "./gallery/fixture.ts";
import { backgroundStarted, button } from "./support/checks.ts";
import { row, topicRoute } from "./support/list.ts";
import { openActions, runAction } from "./support/message-menu.ts";
import { expect, LOGINS, PHONE, test } from "./support/test.ts";

const fetchMessage = async (demo, id) =>
  (
    await demo.member.get(`/messages/${id}`, {
      apply_markdown: false,
      allow_empty_topic_name: true,
    })
  ).message;

test.describe("on a desktop", () => {
  test.use({
    featureLevel: 498,
    colorScheme: "dark",
    permissions: ["clipboard-read", "clipboard-write"],
  });

  test("the menu and the keys act on a message", async ({ app, demo }) => {
    const code = "Try:\n```js\nlet a;\n```";
    const theirs = await demo.colleague.send("design", "(draft 7", code);
    const mine = await demo.member.send("design", "(draft 7", "First *draft*.");
    const page = await app.logIn();
    const hash = topicRoute(".28draft.207");
    const link = `${demo.origin}/${hash}/near/${theirs}`;
    await app.open(hash);
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

    await test.step("only what is allowed is offered", async () => {
      await openActions(page, theirs);
      await expect(page.getByRole("menuitem", { name: "Move" })).toBeVisible();
      await expect(page.getByRole("menuitem", { name: /Edit|Delete|Who reacted/ })).toHaveCount(0);
      await button(page.getByRole("dialog"), "tada").click();
      await expect(button(row(page, theirs), "tada 1")).toHaveAttribute("aria-pressed", "true");
    });

    await test.step("text and link are copied", async () => {
      await runAction(page, theirs, "Copy text");
      await expect.poll(clipboard).toBe(code);
      await runAction(page, theirs, "Copy link");
      await expect.poll(clipboard).toBe(link);
    });

    await test.step("keys react and star", async () => {
      await row(page, theirs).focus();
      await page.keyboard.press("+");
      await page.keyboard.press("*");
      await expect
        .poll(() => fetchMessage(demo, theirs))
        .toMatchObject({
          flags: expect.arrayContaining(["starred"]),
          reactions: [{ emoji_code: "1f389" }, { emoji_code: "1f44d" }],
        });
      await runAction(page, theirs, "Who reacted");
      await expect(page.getByRole("dialog").getByText(LOGINS.member.name)).toHaveCount(2);
      await page.keyboard.press("Escape");
    });

    await test.step("in the compose box keys only type, until Escape leaves it", async () => {
      await row(page, theirs).press("r");
      await expect(page.getByRole("textbox", { name: "Message" })).toBeFocused();
      await page.keyboard.press("Control+s");
      await page.keyboard.press("Escape");
      await expect(row(page, theirs)).toBeFocused();
      await page.keyboard.press("j");
      await expect(row(page, mine)).toBeFocused();
      await expect(row(page, theirs).getByRole("img", { name: "Starred" })).toBeVisible();
    });

    await test.step("a quotation's link survives a bracket in the topic", async () => {
      await runAction(page, theirs, "Quote and reply");
      await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue(
        `@_**Theo Okafor|10** [said](${link}):\n\`\`\`\`quote\n${code}\n\`\`\`\`\n\n`,
      );
      await button(page, "Send").click();
      await expect(page.locator("article[data-message-id]")).toHaveCount(3);
      await app.open("#narrow/channel/7-design");
      await runAction(page, theirs, "Reply");
      await expect(page).toHaveURL(/\/topic\/\.28draft\.207/);
      await expect(page.getByRole("textbox", { name: "Message" })).toBeFocused();
      await app.open("#narrow/channel/7-design");
      await page.getByRole("link", { name: "said" }).click();
      await expect(page).toHaveURL(/\/topic\/\.28draft\.207/);
      await expect(page.getByRole("heading", { level: 1 })).toContainText("(draft 7");
    });

    await test.step("an edit shows in the history, and readers are listed", async () => {
      await runAction(page, mine, "Edit");
      const editor = page.getByLabel("Edited text");
      await expect(editor).toHaveValue("First *draft*.");
      await expect(editor).toBeFocused();
      await editor.fill(" ");
      await button(page, "Save").click();
      await expect(page.getByRole("alert")).toContainText("empty");
      await editor.fill("Second try.");
      await button(page, "Save").click();
      await expect(row(page, mine)).toContainText("Edited");
      await runAction(page, mine, "Edit history");
      await expect(page.getByRole("insertion")).toContainText("Second");
      await expect(page.getByRole("deletion")).toContainText("First");
      await page.keyboard.press("Escape");

      await demo.colleague.post("/messages/flags", { messages: [mine], op: "add", flag: "read" });
      await runAction(page, mine, "Read receipts");
      await expect(page.getByRole("dialog")).toContainText("Read by 1 personTheo Okafor");
      await page.keyboard.press("Escape");
    });

    await test.step("a reminder is set", async () => {
      await runAction(page, theirs, "Remind me");
      await page
        .getByRole("dialog")
        .getByText(/^Tomorrow/)
        .first()
        .click();
      await expect
        .poll(async () => (await demo.member.get("/reminders")).reminders)
        .toMatchObject([{ reminder_target_message_id: theirs }]);
    });

    await test.step("an edit whose message is deleted becomes a draft", async () => {
      await runAction(page, mine, "Edit");
      await page.getByLabel("Edited text").fill("Worth keeping.");
      await demo.admin.delete(`/messages/${mine}`);
      await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue("Worth keeping.");
    });

    await test.step("the organization can turn things off", async () => {
      await demo.admin.patch("/realm", { enable_read_receipts: false });
      // Events come in order, so the setting is here once this message is.
      await openActions(page, await demo.colleague.send("design", "(draft 7", "Done."));
      await expect(page.getByRole("menu")).not.toContainText("Read receipts");
    });
  });
});

test.describe("on a phone", () => {
  test.use({ ...PHONE, viewport: { width: 320, height: 740 } });

  test("edits, moves and deletions made offline arrive after a restart", async ({ app, demo }) => {
    const theirs = await demo.colleague.send("design", "", "One **bold**\nand two.");
    await demo.colleague.send("design", "Café hours", "Nine to five.");
    let page = await app.logIn();
    const mine = await demo.member.send("design", "", "A *tpyo*.");
    const unwanted = await demo.member.send("design", "", "Never mind.");
    await demo.admin.patch("/realm", { mandatory_topics: true });
    await app.open(topicRoute(""));
    await runAction(page, mine, "Edit");
    await expect(page.getByLabel("Edited text")).toHaveValue("A *tpyo*.");
    await app.goOffline();

    await test.step("typed text survives navigation and a reload", async () => {
      await page.getByLabel("Edited text").fill("A *typo*.");
      await app.open("#inbox");
      await expect(page.getByLabel("Edited text")).toBeHidden();
      await app.open(topicRoute(""));
      await expect(page.getByLabel("Edited text")).toHaveValue("A *typo*.");
      await page.reload();
      await expect(page.getByLabel("Edited text")).toHaveValue("A *typo*.");
      await backgroundStarted(page);
      await page.getByLabel("Edited text").tap();
      await button(page, "Save").tap();
      await expect(row(page, mine).locator("em")).toHaveText("typo");
      await expect(row(page, mine)).toBeFocused();
    });

    await test.step("what needs the server says so, or makes do", async () => {
      await runAction(page, mine, "Read receipts");
      await expect(page.getByRole("dialog")).toContainText("This needs a connection");
      await button(page, "Close").click();
      await runAction(page, theirs, "Quote and reply");
      await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue(
        /```quote\nOne bold\nand two\.\n```/,
      );
    });

    await test.step("deleting asks first", async () => {
      await runAction(page, unwanted, "Delete");
      await button(page.getByRole("dialog"), "Delete").click();
      await expect(row(page, unwanted)).toBeHidden();
    });

    await test.step("a move checks the topic, and the view and its draft follow", async () => {
      await runAction(page, theirs, "Move");
      const topic = page.getByLabel("New topic");
      await topic.fill("(no topic)");
      await button(page, "Move").click();
      await expect(page.getByRole("alert")).toContainText("Topics are required");
      await expect(topic).toHaveValue("(no topic)");
      await expectAccessible(page);
      await topic.fill("cafe");
      await button(page, "Café hours").click();
      await expect(topic).toHaveValue("Café hours");
      await topic.fill("proofs");
      await topic.press("Escape");
      await button(page, "Keep editing").click();
      await page.getByLabel("What to move").selectOption("The whole topic");
      await button(page, "Move").click();
      await expect(page).toHaveURL(/topic\/proofs$/);
      await expect(row(page, mine)).toBeVisible();
      await expect(page.getByRole("textbox", { name: "Message" })).toHaveValue(/One bold/);
    });

    page = await app.restart(topicRoute("proofs"));
    await expect(row(page, mine)).toContainText("A typo.");
    await app.goOnline();
    await expect
      .poll(() => demo.member.messages({ channel: 7, topic: "proofs" }))
      .toMatchObject([
        { id: theirs },
        { id: mine, content: "A *typo*." },
        { sender_full_name: "Notification Bot" },
      ]);
  });

  test("a message whose Markdown is not here waits for a connection", async ({ app, demo }) => {
    const mine = await demo.member.send("design", "proofs", "Some *text*.");
    const isMarkdown = ({ path, params }) =>
      path === `/messages/${mine}` || (params.apply_markdown === "false" && path === "/messages");
    demo.faults.fail(isMarkdown, "drop-request", { times: Infinity });
    const page = await app.logIn();
    await app.open(topicRoute("proofs"));
    await expect(row(page, mine)).toBeVisible();
    await app.goOffline();
    await runAction(page, mine, "Edit");
    await expect(row(page, mine)).toContainText("Markdown is not on this device");
    demo.faults.heal();
    await app.goOnline();
    await expect(page.getByLabel("Edited text")).toHaveValue("Some *text*.");
  });
});
