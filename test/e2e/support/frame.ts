import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "../gallery/fixture.ts";

export const viewHeading = (page: Page) => page.getByRole("heading", { level: 1 });

/** The sidebar, or the phone's tabs. */
export const mainNav = (page: Page) => page.getByRole("navigation", { name: "Main" });

/** The titles of the rows and headings of a list, from the top. */
export const rowTitles = (scope: Page | Locator) => scope.locator(".long-list .row-title");

/** The row of the view's list that has exactly this title. */
export function listRow(page: Page, title: string) {
  const has = page.locator(".row-title").filter({ has: page.getByText(title, { exact: true }) });
  return page.getByRole("main").locator(".row").filter({ has });
}

/** Picks an item from a row's menu. */
export async function chooseFor(page: Page, title: string, item: string) {
  await listRow(page, title).getByRole("button", { name: "Options" }).click();
  await page.getByRole("menuitem", { name: item }).click();
  await expect(page.getByRole("menu")).toBeHidden();
}

/** Changes the fragment alone, as a link would. */
export async function goTo(page: Page, fragment: string) {
  await page.evaluate((hash) => void (location.hash = hash), fragment);
}

/** Runs axe in light at the present size, and in dark at 320 px. */
export async function expectAccessibleAnywhere(page: Page) {
  const size = page.viewportSize()!;
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 320, height: 640 });
  await expect(page.locator(".sidebar")).toBeHidden();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(size);
}
