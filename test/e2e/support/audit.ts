// Holds what is on screen to WCAG 2.2 AA. With SCREENSHOTS=1 it also leaves pictures, with large
// text and in forced colours, under test-results.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test, type Locator, type Page } from "@playwright/test";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

const PHONE = { width: 320, height: 640 };
const DESKTOP = { width: 1280, height: 800 };

/** Runs in the page. */
async function findViolations(tags: string[]) {
  const { violations } = await window.axe.run({
    runOnly: tags,
    resultTypes: ["violations"],
    preload: false,
  });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
  );
}

/** Runs in the page: finds what scrolls sideways, leaves the window, or is too tall for its row. */
function findOverflow() {
  // These have two dimensions by nature, and scroll within themselves.
  const exempt = "pre, table, .content-table, .content-formula, .compose-toolbar, .lightbox-frame";
  const root = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document.documentElement;
  return [root, ...root.querySelectorAll("*")]
    .filter((each) => !each.closest(`${exempt}, .visually-hidden, svg`) && each.checkVisibility())
    .filter((each) => {
      const mayScroll =
        each === document.documentElement || /auto|scroll/.test(getComputedStyle(each).overflowX);
      if (mayScroll && each.scrollWidth > each.clientWidth + 1) return true;
      if (each.matches(".row, .menu-item") && each.scrollHeight > each.clientHeight + 1)
        return true;
      if (!each.matches("button, input, select, textarea, h1, h2, p")) return false;
      const { left, right } = each.getBoundingClientRect();
      return left < -1 || right > innerWidth + 1;
    })
    .map((each) => each.cloneNode().outerHTML.slice(0, 200));
}

/** Sets the theme and the text size as the settings do, and lets the app lay itself out. */
function setLook(page: Page, theme: string, textSize = "100%") {
  return page.evaluate(
    async ([theme, textSize]) => {
      document.documentElement.dataset.theme = theme;
      document.documentElement.style.fontSize = textSize;
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    },
    [theme, textSize],
  );
}

/** Runs axe in both themes at both widths, and looks for overflow at 100% and 200% text. */
export async function audit(page: Page, name: string) {
  await expect(page.locator(".skeleton")).toHaveCount(0);
  // As the layout changes, chance would decide what lies under a resting pointer.
  await page.mouse.move(0, 0);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  for (const size of [PHONE, DESKTOP]) {
    const where = `${name} at ${size.width} px`;
    const photograph = async (look: string) => {
      const path = test.info().outputPath(`${where} ${look}.png`.replace(/[^\w.]+/g, "-"));
      if (process.env.SCREENSHOTS) await page.screenshot({ path });
    };
    await page.setViewportSize(size);
    for (const theme of ["dark", "light"]) {
      await setLook(page, theme);
      expect.soft(await page.evaluate(findViolations, TAGS), `${where}, ${theme}`).toEqual([]);
    }
    expect.soft(await page.evaluate(findOverflow), `overflow of ${where}`).toEqual([]);
    await setLook(page, "light", "200%");
    expect.soft(await page.evaluate(findOverflow), `overflow of ${where}, 200% text`).toEqual([]);
    await photograph("large");
    await setLook(page, "light");
    if (process.env.SCREENSHOTS) {
      await page.emulateMedia({ forcedColors: "active" });
      await photograph("forced");
      await page.emulateMedia({ forcedColors: "none" });
    }
  }
  const moving = await page.evaluate(() =>
    document.getAnimations().map((each) => each.animationName),
  );
  expect.soft(moving, `${name} under reduced motion`).toEqual([]);
}

interface Way {
  /** What has the focus before the overlay opens, and must have it again after. */
  from: Locator;
  key?: string;
  /** The item to choose, when the key opens a menu that leads to the overlay. */
  item?: string;
}

/** Opens a dialog or menu by keyboard, audits it, and leaves it once by Escape and once by Back. */
export function auditOverlay(name: string, { from, key = "Enter", item }: Way) {
  const page = from.page();
  const overlay = page.getByRole("dialog", { name });
  async function open() {
    await from.press(key);
    if (item) await page.getByRole("menuitem", { name: item }).first().press("Enter");
    await expect(overlay.locator(":focus").or(overlay.and(page.locator(":focus")))).toBeVisible();
  }

  return test.step(name, async () => {
    await open();
    await page.keyboard.press("Escape");
    await expect(overlay).toBeHidden();
    await expect.soft(from, `the focus after ${name}`).toBeFocused();

    const address = page.url();
    await open();
    await expect(overlay.locator(".spinner")).toHaveCount(0);
    await audit(page, name);
    await page.evaluate(() => history.back());
    await expect(overlay).toBeHidden();
    expect(page.url(), `the address after Back from ${name}`).toBe(address);
  });
}
