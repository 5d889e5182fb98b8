import { composeBox, DESIGN, expectPosted } from "./support/compose.ts";
import { topicRoute } from "./support/list.ts";
import { expect, test } from "./support/test.ts";

for (const featureLevel of [277, 371, 498] as const) {
  test.describe(`at feature level ${featureLevel}`, () => {
    test.use({ featureLevel });

    test("the topic check follows the organization's policy", async ({ app, demo }) => {
      const page = await app.logIn();
      const box = composeBox(page);
      const blank = featureLevel < 334 ? "(no topic)" : "";
      await page.goto(DESIGN);

      await test.step("a blank topic goes in the server's own form", async () => {
        await box.message.fill("first");
        await box.send.click();
        await expectPosted(demo, [`${blank}: first`]);
      });

      await test.step("once topics are required, each spelling of none is refused offline", async () => {
        await demo.admin.patch(
          "/realm",
          featureLevel < 392
            ? { mandatory_topics: true }
            : { topics_policy: "disable_empty_topic" },
        );
        // Unlike a message, this comes only as an event, and so after the policy.
        await demo.admin.patch("/streams/7", { description: "Topics, please." });
        await expect(page.locator(".view-header")).toContainText("Topics, please.");
        await app.goOffline();
        await box.message.fill("second");
        for (const topic of ["", "  ", "(no topic)", "general chat", "🏮".repeat(61)]) {
          await box.topic.fill(topic);
          await box.send.click();
          await expect(box.alert).toContainText(topic.length > 60 ? "61 characters" : "required");
          await expect(box.topic).toBeFocused();
          await expect(box.message).toHaveValue("second");
        }
        await box.topic.fill("named");
        await expect(box.alert).toBeHidden();
        await box.send.click();
        await expect(page.getByRole("article").last()).toContainText("second");
        await app.goOnline();
        await expectPosted(demo, [`${blank}: first`, "named: second"]);
        expect(demo.faults.requests("POST /messages")).toHaveLength(2);
      });

      await test.step("the empty topic's own view asks for a topic", async () => {
        await page.goto(topicRoute(blank && ".28no.20topic.29"));
        await expect(box.topic).toHaveValue("");
        await box.message.fill("third");
        await box.send.click();
        await expect(box.topic).toBeFocused();
        await box.topic.fill("rescued");
        await box.send.click();
        await expect(page).toHaveURL(/topic\/rescued/);
        await expectPosted(demo, [`${blank}: first`, "named: second", "rescued: third"]);
      });

      if (featureLevel < 404) return;
      await test.step("a channel without topics shows no field for one", async () => {
        await page.goto("#narrow/channel/1-general");
        await expect(box.topic).toBeVisible();
        await demo.admin.patch("/streams/1", { topics_policy: "empty_topic_only" });
        await expect(box.topic).toBeHidden();
        await box.message.fill("plain");
        await box.send.click();
        await expect
          .poll(() => demo.member.messages({ channel: 1, sender: 9 }))
          .toMatchObject([{ subject: "", content: "plain" }]);
      });
    });
  });
}
