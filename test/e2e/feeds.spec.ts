import { button, status } from "./support/checks.ts";
import { goTo, viewHeading } from "./support/frame.ts";
import { CHANNEL_IDS, expect, LOGINS, test } from "./support/test.ts";

test("each feed shows its own messages offline, and Retry now reconnects", async ({
  app,
  demo,
}) => {
  const { member, colleague } = demo;
  await member.post("/user_topics", {
    stream_id: CHANNEL_IDS.design,
    topic: "noise",
    visibility_policy: 1,
  });
  const starred = await colleague.send("design", "noise", "Muted but starred.");
  await member.post("/messages/flags", { messages: [starred], op: "add", flag: "starred" });
  await colleague.send("design", "handles", `@**${LOGINS.member.name}** a mention.`);
  await colleague.sendDirect([LOGINS.member.id], "A direct word.");
  // Reading would fill the outbox, for which Background Sync reconnects by itself.
  await member.patch("/settings", { web_mark_read_on_scroll_policy: 3 });
  const page = await app.logIn();
  await expect(status(page)).toContainText("Up to date");
  await demo.stop();
  await expect(status(page)).toContainText("Offline");

  for (const [route, title, texts] of [
    ["#narrow/is/starred", "Starred messages", [/Muted but starred/]],
    ["#narrow/is/mentioned", "Mentions", [/a mention/]],
    ["#narrow/is/dm", "All direct messages", [/A direct word/]],
    ["#feed", "Combined feed", [/a mention/, /A direct word/]],
  ]) {
    await goTo(page, route);
    await expect(viewHeading(page)).toHaveText(title);
    await expect(page.getByRole("article")).toHaveText(texts);
  }

  await test.step("the button tries at once", async () => {
    // With its own next try left hanging, only the button can bring the worker back.
    const hung = demo.faults.hold("GET /events");
    await demo.restart();
    await hung.reached;
    await button(page, "Retry now").click();
    await expect(status(page)).toContainText("Up to date");
  });
});
