import { setTimeout as sleep } from "node:timers/promises";
import { CONTENT, shownAfter, type Device } from "./support/device.ts";
import { median, printFigure, printTimes, type Bench } from "./support/report.ts";
import { readTopicOf } from "./support/stocked.ts";

const CONDITIONS = [
  { name: "offline", mode: "cut", stopsWorker: false },
  { name: "stalled", mode: "stalled", stopsWorker: false },
  { name: "offline, worker stopped", mode: "cut", stopsWorker: true },
] as const;

async function timeOpen(device: Device, address: string, content: string, stopsWorker: boolean) {
  if (stopsWorker) await device.cdp.send("ServiceWorker.stopAllWorkers");
  const page = await device.open(address, { content });
  const ms = await shownAfter(page);
  await page.close();
  await sleep(100);
  return ms;
}

/** A new tab to its first painted content. The pages take turns, so that all meet the same noise. */
export async function open({ device, runs }: Bench) {
  const [usual, large] = [await device("usual"), await device("large")];
  const pages = new Map([
    // In both browsers, since its worker keeps a process warm that the app's tabs then get too.
    ["floor, usual", [usual, usual.floorUrl, CONTENT.floor]],
    ["floor, large", [large, large.floorUrl, CONTENT.floor]],
    ["messages, usual", [usual, readTopicOf(usual).route, CONTENT.messages]],
    ["messages, large", [large, readTopicOf(large).route, CONTENT.messages]],
    ["Inbox, usual", [usual, "#inbox", CONTENT.inbox]],
    ["Inbox, large", [large, "#inbox", CONTENT.inbox]],
  ]);
  for (const { name, mode, stopsWorker } of CONDITIONS) {
    usual.link.mode = large.link.mode = mode;
    const times = new Map([...pages.keys()].map((key) => [key, []]));
    // The first round starts the workers and fills the code caches.
    for (let run = -1; run < runs; run++) {
      for (const [key, page] of pages) {
        const ms = await timeOpen(...page, stopsWorker);
        if (run >= 0) times.get(key).push(ms);
      }
    }
    for (const [key, each] of times) printTimes(`${name}: ${key}`, each);
    for (const view of ["messages", "Inbox"]) {
      const ratio = (key) => median(times.get(`${view}, large`)) / median(times.get(key));
      printFigure(`${name}: ${view} ÷ floor`, ratio("floor, large"), "×", 2.5);
      printFigure(`${name}: ${view} ÷ usual`, ratio(`${view}, usual`), "×", 1.2);
    }
  }
}
