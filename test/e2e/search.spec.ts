import { addHistory } from "../support/history.ts";
import { expectAccessible, LOOKS } from "./gallery/fixture.ts";
import { storedValues } from "./support/checks.ts";
import { openActions } from "./support/message-menu.ts";
import { expect, test } from "./support/test.ts";

test("search works offline, follows changes, and merges the server's results", async ({
  app,
  demo,
}) => {
  const design = { channel: "design", topic: "handles" };
  addHistory(demo, {
    ...design,
    topic: "past",
    daysAgo: 400,
    content: () => "An antique lantern.",
  });
  addHistory(demo, { ...design, topic: "past", daysAgo: 399, content: () => "An ancient wick." });
  addHistory(demo, { ...design, topic: "past", count: 1500, daysAgo: 90 });
  const paper = await demo.colleague.send("design", "handles", "A **paper** lantern for the Café.");
  const copper = await demo.admin.send("general", "plans", "The copper lantern. 東京タワーで");
  let page = await app.logIn();
  const box = () => page.getByRole("searchbox", { name: "Search" });
  const results = () => page.getByRole("main").getByRole("article");

  await test.step("typing shows the device's results and then the server's", async () => {
    await box().pressSequentially("lantern");
    await expect(results()).toHaveText([/copper/, /paper/, /antique/]);
    await expect(box()).toBeFocused();
    await expect(page).toHaveURL(/#search\/lantern$/);
    await expect(results().locator("mark")).toHaveText(["lantern", "lantern", "lantern"]);
    await expect(page.getByText("Searched this device and the server.")).toBeVisible();
  });

  await test.step("results follow edits and deletions", async () => {
    await demo.admin.patch(`/messages/${copper}`, { content: "The copper pot. 東京タワーで" });
    await expect(results()).toHaveText([/paper/, /antique/]);
    const id = await demo.colleague.send("design", "handles", "One more lantern.");
    await expect(results()).toHaveCount(3);
    await demo.admin.delete(`/messages/${id}`);
    await expect(results()).toHaveCount(2);
  });

  await test.step("a result that only the server had keeps a reaction", async () => {
    const [{ id }] = await demo.member.messages({ search: "ancient" });
    await box().fill("ancient");
    await openActions(page, id);
    await page.getByRole("dialog").getByRole("button", { name: "eyes" }).click();
    await expect.poll(() => storedValues(page, "messages")).toContain('"emoji_name":"eyes"');
    await expect(results()).toHaveText([/👀/]);
  });

  await test.step("more come on demand", async () => {
    await box().fill("note");
    await expect(results()).toHaveCount(20);
    await page.getByRole("button", { name: "Show more" }).click();
    await expect(results()).toHaveCount(40);
    await expect(page.getByRole("main").getByRole("link", { name: "past" })).toHaveCount(1);
  });

  await test.step("offline, a search link finds what is on the device, and says so", async () => {
    await app.goOffline();
    page = await app.restart("#narrow/sender/10-Theo/search/lantern");
    await expect(box()).toHaveValue('sender:"Theo Okafor" lantern');
    await expect(results()).toHaveText([/paper/]);
    await expect(page.getByText(/Searched only the [\d,]+ messages on this device/)).toBeVisible();
    for (const [query, mark] of [
      ["CAFE -copper", "Café"],
      ["京タワ", "京タワ"],
    ]) {
      await box().fill(query);
      await expect(results().locator("mark")).toHaveText([mark]);
    }
  });

  await test.step("a match in the topic is marked there", async () => {
    await box().fill("plan");
    await expect(results()).toHaveText([/copper/]);
    await expect(page.getByRole("main").locator("mark")).toHaveText(["plan"]);
  });

  await test.step("mistakes are named", async () => {
    await box().fill("channel:nowhere");
    await expect(page.getByText("There is no channel named “nowhere”.")).toBeVisible();
    await box().fill("colour:blue");
    await expect(page.getByText("“colour:” is not a filter")).toBeVisible();
    await expect(page.getByText("No results on this device")).toBeVisible();
  });

  await test.step("suggestions work from the keyboard, at both widths", async () => {
    for (const { colorScheme, width } of LOOKS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 700 });
      await box().fill("paper channel:des");
      await box().press("ArrowDown");
      await expect(page.getByRole("option", { selected: true })).toContainText("channel:design");
      await expect(results()).toHaveCount(1);
      await expectAccessible(page);
      await box().press("Enter");
      await expect(box()).toHaveValue("paper channel:design ");
    }
  });

  await test.step("a result opens its conversation, and Back returns", async () => {
    await page.getByRole("main").getByRole("link", { name: "handles" }).click();
    await expect(page).toHaveURL(new RegExp(`/topic/handles/near/${paper}$`));
    await page.goBack();
    await expect(box()).toHaveValue("paper channel:design ");
    await expect(results()).toHaveCount(1);
  });
});
