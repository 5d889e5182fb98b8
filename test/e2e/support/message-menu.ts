import type { Page } from "@playwright/test";
import { row } from "./list.ts";

/** Opens a message's menu, or on a phone its action sheet. */
export async function openActions(page: Page, messageId: number) {
  const message = row(page, messageId);
  await message.hover();
  if (await page.evaluate(() => navigator.maxTouchPoints > 0)) {
    // A long press: the finger stays down until the sheet is there.
    await message.dispatchEvent("pointerdown", { pointerType: "touch" });
  } else {
    await message.getByRole("button", { name: "More actions" }).click();
  }
  await page.getByRole("menu").waitFor();
}

export async function runAction(page: Page, messageId: number, name: string) {
  await openActions(page, messageId);
  await page.getByRole("menuitem", { name, exact: true }).click();
}
