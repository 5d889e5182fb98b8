import { expectHandedOver } from "./support/checks.ts";
import { row } from "./support/list.ts";
import { openActions, runAction } from "./support/message-menu.ts";
import { expect, LOGINS, PHONE, test } from "./support/test.ts";

const NOTES = {
  name: "notes (v2).txt",
  mimeType: "text/plain",
  buffer: Buffer.from("Forty sheets."),
};

/** Runs in the page. */
async function storedMarkdown(messageId) {
  const result = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const { name } = (await indexedDB.databases()).find((db) => db.name.startsWith("bulb-account"));
  const db = await result(indexedDB.open(name));
  const message = await result(db.transaction("messages").objectStore("messages").get(messageId));
  db.close();
  return message.raw;
}

test.use(PHONE);

test("a whole conversation made offline arrives intact after a restart", async ({ app, demo }) => {
  const question = await demo.colleague.send("design", "paper", "How much do we need?");
  let page = await app.logIn();
  const guess = await demo.member.send("design", "paper", "Thirty, I think.");
  await app.open("#narrow/channel/7-design/topic/paper");
  await expect(row(page, guess)).toBeVisible();
  // Unasked, Bulb fetches the Markdown of the user's own messages, so that they can be edited offline.
  await expect.poll(() => page.evaluate(storedMarkdown, guess)).toBe("Thirty, I think.");
  await app.goOffline();
  const box = page.getByRole("textbox", { name: "Message" });
  const send = async () => {
    await page.getByRole("button", { name: "Send", exact: true }).click();
    await expectHandedOver(page);
  };

  await test.step("reply with a mention", async () => {
    await runAction(page, question, "Reply");
    await expect(box).toBeFocused();
    await box.pressSequentially("@The");
    await page.getByRole("option", { name: LOGINS.colleague.name }).click();
    await box.pressSequentially("I counted.");
    await send();
  });

  await test.step("attach a file", async () => {
    await box.click();
    const choosing = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Attach files" }).click();
    await (await choosing).setFiles(NOTES);
    await expect(box).toHaveValue(/notes/);
    await send();
  });

  await test.step("react, edit and resolve", async () => {
    await openActions(page, question);
    await page.getByRole("dialog").getByRole("button", { name: "eyes" }).click();
    await runAction(page, guess, "Edit");
    await page.getByLabel("Edited text").fill("Forty, **not** thirty.");
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByLabel("Edited text")).toBeHidden();
    await page.locator("main header [aria-haspopup=menu]").last().click();
    await page.getByRole("menuitem", { name: "Mark as resolved" }).click();
    await expect(page).toHaveURL(/topic\/\.E2\.9C\.94\.20paper/);
  });

  page = await app.restart(new URL(page.url()).hash);
  const shown = [
    /How much do we need\?.*👀/,
    /Forty, not thirty/,
    /Theo Okafor I counted/,
    /notes \(v2\)/,
  ];
  await expect(page.getByRole("article")).toHaveText(shown);
  expect(await demo.member.messages({ channel: 7 })).toHaveLength(2);

  await app.goOnline();
  const arrived = () => demo.colleague.messages({ channel: 7, topic: "✔ paper" });
  await expect
    .poll(arrived)
    .toMatchObject([
      { id: question, reactions: [{ emoji_name: "eyes", user_id: LOGINS.member.id }] },
      { id: guess, content: "Forty, **not** thirty." },
      { content: "@**Theo Okafor** I counted.", flags: ["mentioned"] },
      { content: expect.stringMatching(/^\[notes .*\]\(\/user_uploads\/[^()]+\)$/) },
      { sender_full_name: "Notification Bot" },
    ]);
  expect(await demo.colleague.messages({ channel: 7, topic: "paper" })).toEqual([]);

  const path = /\/user_uploads\/[^)]+/.exec((await arrived())[3].content)[0];
  const { email, apiKey } = await demo.colleague.logIn();
  const headers = { authorization: `Basic ${btoa(`${email}:${apiKey}`)}` };
  expect(await (await demo.fetch(demo.origin + path, { headers })).text()).toBe("Forty sheets.");
  await expect(page.locator("article[data-message-id]")).toHaveText([...shown, /resolved/]);
});
