import type { Page } from "@playwright/test";
import { expect } from "./test.ts";

export const DESIGN = "#narrow/channel/7-design";

/** The compose box, by the names that outside scripts use. */
export function composeBox(page: Page) {
  return {
    topic: page.getByRole("textbox", { name: "Topic", exact: true }),
    message: page.getByRole("textbox", { name: "Message", exact: true }),
    send: page.getByRole("button", { name: "Send", exact: true }),
    alert: page.getByRole("alert"),
    options: page.getByRole("option"),
    button: (name: string) => page.getByRole("button", { name, exact: true }),
    async saved() {
      await expect(this.message).toHaveAttribute("data-saved", "");
    },
    /** Focuses the box, and waits for its lazily loaded tools. */
    async open() {
      await this.message.click();
      await expect(this.button("Preview")).toBeVisible();
    },
    async more(item: string) {
      await this.button("More ways to write").click();
      await page.getByRole("menuitem", { name: item }).click();
    },
    caret: () => page.evaluate(() => document.activeElement.selectionStart),
  };
}

/** Waits until the server has just these messages in #design, each as "topic: content". */
export async function expectPosted(demo, expected) {
  const posted = async () =>
    (await demo.member.messages({ channel: 7, sender: 9 })).map(
      ({ subject, content }) => `${subject}: ${content}`,
    );
  await expect.poll(posted, { intervals: [50] }).toEqual(expected);
}
