import { addAccount, addSubscribers } from "../../server/demo/org/org.ts";
import { SystemGroup } from "../../server/demo/org/settings.ts";
import { expectAccessible } from "./gallery/fixture.ts";
import { composeBox, DESIGN, expectPosted } from "./support/compose.ts";
import { goTo } from "./support/frame.ts";
import { topicRoute } from "./support/list.ts";
import { expect, LOGINS, test } from "./support/test.ts";

test("a message is sent once, by the keys that the user chose", async ({ app, demo }) => {
  await demo.member.patch("/settings", { enter_sends: false });
  const page = await app.logIn();
  const box = composeBox(page);
  await page.goto(topicRoute("keys"));
  await expect(box.message).toBeVisible();
  await expect(box.topic).toBeHidden();

  await test.step("empty and over-long text is refused", async () => {
    await box.send.click();
    await expect(box.alert).toContainText("empty");
    await expect(box.message).toBeFocused();
    await box.message.fill("x".repeat(10_001));
    await box.send.click();
    await expect(box.alert).toContainText("10,001 characters");
  });

  await test.step("a double click", async () => {
    await box.message.fill("one");
    await box.send.dblclick();
    await expect(box.message).toHaveValue("");
    await expect(box.alert).toBeHidden();
  });

  await test.step("Ctrl-Enter, with typing straight after it", async () => {
    await page.keyboard.type("two\nlines");
    await page.keyboard.press("Control+Enter");
    await page.keyboard.type("three");
    await box.saved();
    await expect(box.message).toHaveValue("three");
  });

  await test.step("Enter sends once that is set, but not while composing", async () => {
    await box.more("Make Enter send");
    await expect.poll(() => demo.faults.requests("PATCH /settings")).toHaveLength(1);
    await box.message.dispatchEvent("keydown", { key: "Enter", isComposing: true });
    await expect(box.message).toHaveValue("three");
    await box.message.focus();
    await page.keyboard.down("Enter");
    await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await expectPosted(demo, ["keys: one", "keys: two\nlines", "keys: three"]);
    await expect(box.alert).toBeHidden();
  });

  await test.step("when storage fails, the text stays and the user is told", async () => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.mend = () => (IDBObjectStore.prototype.put = put);
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("The disk failed.", "UnknownError");
      };
    });
    await box.message.fill("four");
    await box.send.click();
    await expect(box.alert).toContainText("neither saved nor sent");
    await expect(box.message).toHaveValue("four");
    await expect(box.message).not.toHaveAttribute("data-saved");
    await page.evaluate(() => window.mend());
    await box.button("Try to save").click();
    await box.saved();
    await expect(box.alert).toBeHidden();
  });

  await test.step("where the user may not post, the reason stands in for the box", async () => {
    await page.goto("#narrow/channel/2-announce/topic/news");
    await expect(page.getByText("You do not have permission to post")).toBeVisible();
    await expect(box.message).toBeHidden();
  });

  await test.step("one who may not start direct conversations can still reply", async () => {
    const admins = { new: SystemGroup.administrators };
    await demo.admin.patch("/realm", { direct_message_initiator_group: admins });
    await goTo(page, `#narrow/dm/${LOGINS.admin.id}`);
    await expect(page.getByText("permission to start direct message")).toBeVisible();
    await expect(box.message).toBeHidden();
    await demo.admin.sendDirect([LOGINS.member.id], "You may answer.");
    await expect(box.message).toBeVisible();
  });
});

test("suggestions, formatting and emoji work offline", async ({ app, demo }) => {
  for (const [id, name] of [
    [21, "Zoë Adler"],
    [22, "Theo Okafor"],
  ]) {
    addAccount(demo.org, { id, name, email: `${id}@example.com`, password: "demo" });
  }
  await demo.colleague.send("design", "Café *menu*", "Hello.");
  await demo.colleague.send("design", "handles", "Brass or oak?");
  const page = await app.logIn();
  const box = composeBox(page);
  await page.goto(topicRoute("handles"));
  await box.open();

  await test.step("the server renders the preview", async () => {
    await box.button("Preview").click();
    await box.message.fill("**loud**");
    await expect(page.getByRole("region", { name: "Preview" }).locator("strong")).toHaveText(
      "loud",
    );
    await expect.poll(() => demo.faults.requests("POST /messages/render")).toHaveLength(1);
    await box.message.fill(":smil");
    await expect(box.options.first()).toContainText("smile");
    await app.goOffline();
  });

  await test.step("people, channels, topics and emoji are completed", async () => {
    for (const [typed, completed] of [
      ["@zoe", "@**Zoë Adler** "],
      ["@_pri", "@_**Priya Raman** "],
      ["@theo", "@**Theo Okafor|10** "],
      ["@top", "@**topic** "],
      ["see #des", "see #**design** "],
      ["#**design** >hand", "#**design>handles** "],
      [
        "#design>cafe",
        "[#design > Café &#42;menu&#42;](#narrow/channel/7-design/topic/Caf.C3.A9.20.2Amenu.2A) ",
      ],
      [":octo", ":octopus: "],
    ]) {
      await box.message.fill(typed);
      await expect(box.options.first()).toBeVisible();
      await page.keyboard.press("Enter");
      await expect(box.message).toHaveValue(completed);
    }
    await box.message.fill("@");
    await expect(box.options.first()).toContainText("Theo Okafor");
    await page.keyboard.press("ArrowDown");
    await expect(box.options.nth(1)).toHaveAttribute("aria-selected", "true");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(box.options).toHaveCount(0);
    await expect(box.message).toBeFocused();
  });

  await test.step("formatting can be undone, and a pasted address links the selection", async () => {
    await box.message.fill("oak");
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Control+b");
    await box.button("Italic").click();
    await expect(box.message).toHaveValue("***oak***");
    await expect(page.getByRole("region", { name: "Preview" }).locator("em")).toHaveText("oak");
    await page.keyboard.press("Control+z");
    await expect(box.message).toHaveValue("**oak**");
    await box.message.evaluate((field) => {
      field.setSelectionRange(2, 5);
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "https://example.com/oak");
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    });
    await expect(box.message).toHaveValue("**[oak](https://example.com/oak)**");
  });

  await test.step("the picker starts with the last emoji used, and searches", async () => {
    await box.message.fill("Yes");
    await box.button("Insert emoji").click();
    await expect(box.options.first()).toHaveAccessibleName("octopus");
    await page.keyboard.type("thumbs u");
    await page.keyboard.press("Enter");
    await expect(box.message).toHaveValue("Yes :+1: ");
    await expect(box.message).toBeFocused();
    await box.send.click();
    await expect(page.getByRole("article").last().getByRole("img", { name: "+1" })).toBeVisible();
  });

  await test.step("a topic is completed only when asked", async () => {
    await page.goto(DESIGN);
    await box.topic.fill("han");
    await expect(box.options).toHaveText(["handles"]);
    await page.keyboard.press("Enter");
    await expect(box.topic).toHaveValue("han");
    await expect(box.message).toBeFocused();
    await box.topic.fill("hand");
    await box.options.click();
    await expect(box.topic).toHaveValue("handles");
  });

  await test.step("a direct message starts from a feed", async () => {
    await page.goto("#feed");
    await box.button("Start a conversation").click();
    await page.getByRole("dialog").getByText("Direct", { exact: true }).click();
    for (const name of ["jonas", "zoe"]) {
      await page.getByRole("combobox", { name: "Find people" }).fill(name);
      await expect(box.options).toHaveCount(1);
      await page.keyboard.press("Enter");
    }
    await expectAccessible(page);
    await page.keyboard.type("nobdy\n");
    await expect(page.getByText("Nothing has that name.")).toBeVisible();
    await page.getByRole("combobox", { name: "Find people" }).clear();
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(/dm\/12,21/);
    await expect(box.message).toBeFocused();
  });
});

test("mentions that reach too few or too many are warned of", async ({ app, demo }) => {
  addAccount(demo.org, { id: 21, name: "Zoë Adler", email: "zoe@example.com", password: "demo" });
  const crowd = Array.from(
    { length: 12 },
    (_, n) =>
      addAccount(demo.org, {
        id: 30 + n,
        name: `Guest ${n}`,
        email: `${n}@example.com`,
        password: "demo",
      }).id,
  );
  addSubscribers(demo.org, demo.org.channels.get(7), crowd);
  const page = await app.logIn();
  const box = composeBox(page);
  const lookups = () => demo.faults.requests(/\/members$/).map(({ path }) => path);
  await page.goto(topicRoute("launch"));
  await box.open();
  await box.message.fill("No mention yet.");
  await box.saved();
  expect(lookups()).toEqual([]);

  await box.message.fill("@**Zoë Adler** and @**Priya Raman**");
  const warning = page.getByText("Zoë Adler is not subscribed to #design");
  await expect(warning).toBeVisible();
  await demo.admin.post("/users/me/subscriptions", {
    subscriptions: [{ name: "design" }],
    principals: [21],
  });
  await expect(warning).toBeHidden();

  await box.message.fill("@**all** look");
  await box.send.click();
  await expect(box.alert).toContainText("You may not mention everyone");
  await demo.admin.patch("/realm", { can_mention_many_users_group: { new: SystemGroup.members } });
  await demo.colleague.send("design", "launch", "Go ahead.");
  await expect(page.getByRole("article")).toContainText("Go ahead.");
  await box.send.click();
  await expect(page.getByRole("dialog")).toContainText("all 18 subscribers");
  await box.button("Keep editing").click();
  await expect(box.message).toHaveValue("@**all** look");
  await box.send.click();
  await box.button("Notify everyone").click();
  await expectPosted(demo, ["launch: @**all** look"]);
  expect(lookups()).toEqual(["/streams/7/members"]);
});

test("typing shows both ways, as privacy settings allow", async ({ app, demo }) => {
  await demo.member.patch("/settings", { send_private_typing_notifications: false });
  await demo.member.post(`/users/me/muted_users/${LOGINS.admin.id}`);
  const page = await app.logIn();
  const box = composeBox(page);
  const notices = () =>
    demo.faults.requests("POST /typing").map(({ params }) => `${params.op} ${params.type}`);
  await page.goto("#narrow/dm/10-dm");
  await box.open();
  await page.keyboard.type("private");

  await page.goto(topicRoute("live"));
  await expect(box.message).toHaveValue("");
  await box.open();
  await page.keyboard.type("public");
  await expect.poll(notices).toEqual(["start stream"]);
  const place = await box.message.boundingBox();
  const typing = { type: "stream", stream_id: 7, topic: "live" };
  await demo.admin.post("/typing", { ...typing, op: "start" });
  await demo.colleague.post("/typing", { ...typing, op: "start" });
  await expect(page.getByText(/typing…/)).toHaveText("Theo Okafor is typing…");
  expect(await box.message.boundingBox()).toEqual(place);
  await demo.colleague.post("/typing", { ...typing, op: "stop" });
  await expect(page.getByText(/typing…/)).toBeHidden();
  await box.send.click();
  await expect.poll(notices).toEqual(["start stream", "stop stream"]);
});
