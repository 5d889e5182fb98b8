// Opens the main views, and leaves a picture of each under test-results/browsers.
import { expect } from "../e2e/support/test.ts";
import { DESKTOP, PHONE, test } from "./engine.ts";

test.use({ demoMode: "still" });

for (const [size, look] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  test(`the main views on a ${size}`, async ({ engine }) => {
    async function check(name: string, selector: string, text?: string) {
      await engine.see(selector, text);
      await engine.photograph(name);
      const width = await engine.driver.evaluate(() => document.documentElement.scrollWidth);
      expect(width, `the width of ${name}`).toBeLessThanOrEqual(look.width);
    }
    async function goBack() {
      await engine.driver.evaluate(() => history.back());
      await engine.expectAll("dialog").toEqual([]);
    }

    await engine.start("", look);
    await engine.logIn();
    await check("inbox", "main a", "Firefly colours");

    await engine.click("Firefly colours", "main a");
    await check("conversation", ".content-picture img");
    // A wide font pushes it off a phone's screen, where it does not load.
    await engine.driver.evaluate(() => document.querySelector(".content-picture").scrollIntoView());
    await engine.expectAll(".content-picture img", "complete").toEqual([true]);
    await engine.click("", ".content-picture");
    await check("lightbox", "dialog img");
    await goBack();

    await engine.click("Conversation options");
    await check("menu", "[role=menu]", "Rename");
    await engine.click("Rename", "[role=menuitem]");
    await check("dialog", "dialog", "New topic");
    await goBack();

    await engine.go("#narrow/channel/3-engineering/topic/solar.20panel.20angle");
    await engine.see("article .katex");
    await engine.type("Message", "One\n");
    await engine.see("[aria-label=Preview]");
    await engine.type("Message", "Thanks, @ke");
    await engine.expectAll("textarea", "value").toEqual(["One\nThanks, @ke"]);
    const hidden = () => {
      const { scrollHeight, clientHeight } = document.querySelector("textarea");
      return scrollHeight - clientHeight;
    };
    await expect
      .poll(() => engine.driver.evaluate(hidden), { message: "the box grows" })
      .toBeLessThan(2);
    await check("formulas-and-suggestions", "[role=option]", "Kenji");

    await engine.go("#search");
    await engine.type("Search", "battery");
    await check("search", "article mark", "atter");

    await engine.go("#settings");
    await check("settings", "main", "Text size");
    await engine.go("#settings/notifications");
    await check("notifications", ".notifications-status");
  });
}
