import { expectAccessible } from "./gallery/fixture.ts";
import { expectHandedOver, status } from "./support/checks.ts";
import { composeBox, expectPosted } from "./support/compose.ts";
import { topicRoute } from "./support/list.ts";
import { expect, test } from "./support/test.ts";

test.use({ featureLevel: 498, timezoneId: "Europe/Berlin" });

test("polls, to-do lists and scheduled messages can be made offline", async ({ app, demo }) => {
  const messageId = await demo.colleague.send("design", "later", "Order the brass.");
  const inADay = Math.floor(Date.now() / 1000) + 86_400;
  await demo.member.post("/reminders", {
    message_id: messageId,
    scheduled_delivery_timestamp: inADay,
  });
  const page = await app.logIn();
  const box = composeBox(page);
  const dialog = page.getByRole("dialog");
  const items = page.getByRole("main").getByRole("listitem");
  const onServer = async () =>
    (await demo.member.get("/scheduled_messages")).scheduled_messages.map(
      ({ content, scheduled_delivery_timestamp }) => [
        content,
        new Date(scheduled_delivery_timestamp * 1000).toISOString(),
      ],
    );
  await page.goto(topicRoute("later"));
  await box.open();
  await app.goOffline();
  await box.message.fill("Good morning.");

  await test.step("a poll and a list leave the draft alone", async () => {
    await box.more("Create a poll");
    await box.button("Post poll").click();
    await expect(box.alert).toHaveText("Give the poll a question.");
    await dialog.getByLabel("Question").click();
    await page.keyboard.type("Tea?\nYes\nNo\n");
    await page.keyboard.press("Enter");
    await box.more("Create a to-do list");
    await dialog.getByLabel("Title").fill("Launch");
    await dialog.getByLabel("Task 1").fill("Pack");
    await box.button("Post to-do list").click();
    await expect(dialog).toBeHidden();
    await expect(box.message).toHaveValue("Good morning.");
  });

  await test.step("a scheduled message is listed at once, and can be edited", async () => {
    await box.more("Send later");
    await dialog.getByLabel("Another time").fill("2001-01-01T09:00");
    await box.button("Schedule").click();
    await expect(box.alert).toContainText("at least a minute from now");
    await expectAccessible(page);
    await dialog.getByLabel("Another time").fill("2090-01-01T09:00");
    await box.button("Schedule").click();
    await expectHandedOver(page);
    await page.goto("#scheduled");
    await expect(items).toHaveText([/Good morning.*Waiting/, /Reminder.*Order the brass/s]);
    await expectAccessible(page);
    await box.button("Edit").click();
    await dialog.getByRole("textbox", { name: "Text" }).fill("Happy new year.");
    await box.button("Save").click();
    await box.button("Cancel reminder").click();
    await expect(items).toHaveText([/Happy new year/]);
  });

  await test.step("all of it reaches the server", async () => {
    await app.goOnline();
    await expectPosted(demo, ["later: /poll Tea?\nYes\nNo", "later: /todo Launch\nPack"]);
    await expect.poll(onServer).toEqual([["Happy new year.", "2090-01-01T08:00:00.000Z"]]);
    await expect.poll(async () => (await demo.member.get("/reminders")).reminders).toEqual([]);
    await expect(items).toHaveText([/Happy new year\.[^·]*$/]);
    await expect(items).not.toContainText("Waiting");
  });

  await test.step("a refused change is said, and cancelling keeps the text", async () => {
    const refusal = { result: "error", msg: "Not today.", code: "BAD_REQUEST" };
    const headers = { "Access-Control-Allow-Origin": "*" };
    demo.faults.answer(/^PATCH \/scheduled_messages/, () =>
      Response.json(refusal, { status: 400, headers }),
    );
    await box.button("Edit").click();
    await dialog.getByLabel("Time").fill("2090-01-02T09:00");
    await box.button("Save").click();
    await expect(items).toContainText("Not today.");
    await app.goOffline();
    await expect(status(page)).toContainText("Offline");
    await box.button("Unschedule").click();
    await expect(page.getByText("It still goes unless Bulb connects")).toBeVisible();
    await box.button("Open").click();
    await expect(box.message).toHaveValue("Happy new year.");
    await app.goOnline();
    await expect.poll(onServer).toEqual([]);
  });
});
