import {
  BUDGETS,
  bytesBeforeContent,
  FIRST_CONTENT,
  gzipped,
  noteFirstContent,
} from "../support/budgets.ts";
import { goTo, viewHeading } from "./support/frame.ts";
import { CHANNEL_IDS, expect, test } from "./support/test.ts";

const TOPIC = `#narrow/channel/${CHANNEL_IDS.design}/topic/kinds`;

/** Each of these has code of its own, which must not start to load early. */
const KINDS = [
  "Plain words.",
  "**Bold**, a [link](https://example.com), :smile: and $$x^2$$",
  "```python\nprint(1)\n```\n\n```spoiler Ending\nAll is well.\n```",
  "/poll Lunch?\nSoup\nSalad",
];

test("the worker keeps to its byte budget", () => {
  expect(gzipped("sw.js")).toBeLessThanOrEqual(BUDGETS.worker);
});

test("what loads before the first content keeps to its byte budget", async ({
  app,
  demo,
  host,
}) => {
  await app.logIn();
  for (const content of KINDS) await demo.colleague.send("design", "kinds", content);
  await demo.colleague.send("design", "unread", "This one stays in the Inbox.");
  await app.open(TOPIC);
  await expect(app.page.getByRole("article")).toHaveCount(KINDS.length);

  async function expectWithinBudget(view, route, width) {
    const page = await app.context.newPage();
    await page.setViewportSize({ width, height: 800 });
    await page.addInitScript(noteFirstContent, FIRST_CONTENT[view]);
    const { files, total } = await bytesBeforeContent(page, host.url + route);
    expect(Object.keys(files).join()).toMatch(/assets\/.*\.js/);
    const report = `${route} at ${width} px: ${JSON.stringify(files, null, 2)}`;
    expect.soft(total, report).toBeLessThanOrEqual(BUDGETS.page);
    await page.close();
  }

  for (const width of [360, 1280]) {
    await expectWithinBudget("messages", TOPIC, width);
    await expectWithinBudget("inbox", "#inbox", width);
  }

  await test.step("with the Combined feed as the home view", async () => {
    await demo.member.patch("/settings", { web_home_view: "all_messages" });
    await goTo(app.page, "");
    await expect(viewHeading(app.page)).toHaveText("Combined feed");
    await expectWithinBudget("messages", "", 1280);
  });
});
