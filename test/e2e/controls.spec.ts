import { expect } from "@playwright/test";
import { expectAccessible, LOOKS, test } from "./gallery/fixture.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });

test.beforeEach(({ page }) => page.goto("./?controls#first"));

for (const { colorScheme, width } of LOOKS) {
  test(`controls and overlays are accessible in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    await expectAccessible(page);
    await button(page, "More").click();
    await expect(page.getByRole("menu")).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("menuitem", { name: "Rename" }).click();
    await button(page, "Delete topic").click();
    await button(page, "Delete").click();
    await expect(page.getByText("Topic deleted")).toBeVisible();
    await expectAccessible(page);

    // A toast can be pressed over a dialog, and outlives it.
    await button(page, "Undo").click();
    await expect(page.getByText("Topic restored")).toBeVisible();
    await button(page, "Close").click();
    await button(page, "Dismiss").click();
    await expect(page.getByText("Topic restored")).toBeHidden();
  });
}

test("the chosen theme overrides the system's", async ({ page }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.emulateMedia({ colorScheme: "light" });
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await page.evaluate(() => (document.documentElement.dataset.theme = "light"));
  expect(await background()).toBe(light);
});

test("a menu works by keyboard and hands the focus on", async ({ page }) => {
  const item = (name) => page.getByRole("menuitem", { name });
  await button(page, "More").press("Enter");
  await expect(item("Rename")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(item("Delete")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "More")).toBeFocused();

  await page.keyboard.press("Enter");
  await item("Rename").press("e");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Server address")).toBeFocused();
});

test("Back closes dialogs one by one, and otherwise moves one view a press", async ({ page }) => {
  const dialogs = page.locator("dialog[open]");
  const back = () => page.evaluate(() => history.back());
  const expectView = (hash) => expect(page).toHaveURL(`./?controls${hash}`);
  await page.evaluate(() => (location.hash = "#second"));

  await button(page, "Rename").click();
  await button(page, "Delete topic").click();
  await expect(button(page, "Cancel")).toBeFocused();
  await back();
  await expect(dialogs).toHaveCount(1);
  await back();
  await expect(dialogs).toHaveCount(0);
  await expectView("#second");
  await expect(button(page, "Rename")).toBeFocused();

  await test.step("a dialog closed by its backdrop costs no press", async () => {
    await button(page, "Rename").click();
    await page.mouse.click(5, 5);
    await expect(dialogs).toHaveCount(0);
    await back();
    await expectView("#first");
  });

  await test.step("navigation from inside a dialog stands", async () => {
    await button(page, "Rename").click();
    await page.getByLabel("New name").press("Enter");
    await expectView("#renamed");
    for (let visit = 0; visit < 2; visit++) {
      await button(page, "Rename").click();
      await page.getByRole("link", { name: "Help" }).click();
      await expect(dialogs).toHaveCount(0);
      await expectView("#help");
    }
  });

  await test.step("and each view is then one press away", async () => {
    for (const hash of ["#renamed", "#first"]) {
      await back();
      await expectView(hash);
    }
    await page.evaluate(() => history.forward());
    await expectView("#renamed");
  });
});
