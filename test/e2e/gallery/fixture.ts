import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { findChromium, findChromiumShell } from "../../../scripts/browsers.js";
import { serveGallery } from "./serve.ts";

/** `page.goto` is relative to the gallery, and an uncaught error in the page fails the test. */
export const test = base.extend({
  launchOptions: [{ executablePath: findChromiumShell() ?? findChromium() }, { scope: "worker" }],
  gallery: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const gallery = await serveGallery();
      await use(gallery);
      await gallery.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ gallery }, use) => use(gallery.url),
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Each theme at one of the two widths that the app is held to. */
export const LOOKS = [
  { colorScheme: "light", width: 320 },
  { colorScheme: "dark", width: 1280 },
];

/** Runs in the page. Halfway from one theme to the other, no colour has its contrast. */
async function endTransitions() {
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  for (const animation of document.getAnimations()) {
    if (animation instanceof CSSTransition) animation.finish();
  }
}

export async function expectAccessible(page) {
  await page.evaluate(endTransitions);
  const { violations } = await new AxeBuilder({ page })
    .options({ preload: false, rules: { "target-size": { enabled: true } } })
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => [id, html]))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
}
