import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { CHANNEL_IDS } from "../../support/demo.ts";

/** The status line. */
export const status = (page) => page.getByRole("region", { name: "Connection" });

/** For `faults.answer`: one of Zulip's errors. */
export function errorAnswer(httpStatus: number, code: string, msg = "Refused") {
  const headers = { "Access-Control-Allow-Origin": "*" };
  return () => Response.json({ result: "error", code, msg }, { status: httpStatus, headers });
}

export const button = (scope, name: string) => scope.getByRole("button", { name, exact: true });
export const field = (scope, name: string) => scope.getByLabel(name, { exact: true });
export const message = (page, text: string) => page.getByRole("article").filter({ hasText: text });

export async function send(page, text: string) {
  await field(page, "Message").fill(text);
  await button(page, "Send").click();
  await expectHandedOver(page);
}

/** The box empties at the press, and its message is in the outbox only a moment later. */
export async function expectHandedOver(page) {
  await expect(field(page, "Message")).toHaveValue("");
  await expect(field(page, "Message")).toHaveAttribute("data-saved");
}

/** Types a draft, and waits until it is on disk. */
export async function leaveDraft(page, text: string) {
  await field(page, "Message").fill(text);
  await expect.poll(() => storedValues(page, "drafts")).toContain(text);
}

/** A store of this tab's account, or of another database, as JSON. */
export async function storedValues(page, store: string, database?: string): Promise<string> {
  // A tab puts its account in its address only after the first paint.
  if (!database) await expect(page).toHaveURL(/[?&]account=/);
  return page.evaluate(
    async ([store, database]) => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const accountId = new URLSearchParams(location.search).get("account");
      const db = await result(indexedDB.open(database ?? `bulb-account-${accountId}`));
      const values = await result(db.transaction(store).objectStore(store).getAll());
      db.close();
      return JSON.stringify(values);
    },
    [store, database],
  );
}

/** What the server holds in a topic of #design, as Markdown. */
export async function posted(demo, topic: string) {
  const messages = await demo.colleague.messages({ channel: CHANNEL_IDS.design, topic });
  return messages.map(({ content }) => content);
}

/** Presses a button, and gives the text of the file that it saves. */
export async function downloadedText(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFile(await download.path(), "utf8");
}

/** Waits for app/background.ts. Of all that it starts, presence alone can be seen, by its lock. */
export async function backgroundStarted(page) {
  await expect
    .poll(() => page.evaluate(async () => JSON.stringify((await navigator.locks.query()).held)))
    .toContain("presence");
}
