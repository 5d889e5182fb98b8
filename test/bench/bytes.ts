import {
  BUDGETS,
  bytesBeforeContent,
  FIRST_CONTENT,
  gzipped,
  noteFirstContent,
} from "../support/budgets.ts";
import { launchDevice, logIn, newProfile, waitForStatus } from "./support/device.ts";
import { printFigure } from "./support/report.ts";
import { startSite } from "./support/site.ts";
import { readTopicOf } from "./support/stocked.ts";

/** The two budgets, which `npm test` enforces. */
export async function bytes() {
  const site = await startSite("usual");
  const device = await launchDevice(site, newProfile(), { networkEnabled: true });
  const first = await device.open();
  await logIn(first);
  await waitForStatus(first, "Up to date");
  const routes = { messages: readTopicOf(site).route, inbox: "#inbox" };
  for (const [view, route] of Object.entries(routes)) {
    const page = await device.browser.newPage();
    await page.evaluateOnNewDocument(noteFirstContent, FIRST_CONTENT[view]);
    const { total } = await bytesBeforeContent(page, site.appUrl + route);
    printFigure(`gzipped, before the first content: ${view}`, total, "B", BUDGETS.page);
  }
  printFigure("gzipped, the worker", gzipped("sw.js"), "B", BUDGETS.worker);
  await device.close();
  await site.close();
}
