import { expect } from "@playwright/test";
import { PATIENCE_MS } from "../../../app/keyboard/type-ahead.ts";
import { viewHeading } from "./frame.ts";

/** Opens a tab in which one file of code waits for `release`, and typed keys wait as long. */
export async function openWithout(app, chunk: string, route: string) {
  const page = await app.context.newPage();
  await page.addInitScript(
    ([chunk, patience]) => {
      const released = new Promise((resolve) => (window.release = resolve));
      const { append } = HTMLHeadElement.prototype;
      HTMLHeadElement.prototype.append = function (element) {
        if (element.src?.includes(`/${chunk}-`)) released.then(() => append.call(this, element));
        else append.call(this, element);
      };
      const { setTimeout } = window;
      window.setTimeout = (run, delay) => setTimeout(run, delay === patience ? 60_000 : delay);
    },
    [chunk, PATIENCE_MS],
  );
  await page.goto(route);
  await expect(viewHeading(page)).toBeVisible();
  return { page, release: () => page.evaluate(() => window.release()) };
}
