import type { Page } from "puppeteer-core";
import { filesUnder } from "../../scripts/project.js";
import { CONTENT, launchDevice, logIn, until, waitForStatus } from "./support/device.ts";
import { figure, print, printTimes, type Bench } from "./support/report.ts";
import { startSite, type Site } from "./support/site.ts";
import { watchWorker } from "./support/watch-worker.ts";

const PAGES_DOWNLOADED = 8;
const isRare = (path: string) => /\.woff2|emoji.*\.json/.test(path);

const takeLongTasks = (page: Page) => page.evaluate(() => probe.longTasks.splice(0));

async function firstLogin(site: Site) {
  const { demo, host, link } = site;
  demo.faults.log.length = host.requests.length = 0;
  const device = await launchDevice(site);
  const page = await device.open();
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  const ms = await device.withWorker(async (inWorker) => {
    await inWorker(watchWorker);
    await logIn(page);
    await takeLongTasks(page);
    const paintedAt = await page.evaluate(
      (rows) => probe.painted(() => document.querySelector(rows)),
      CONTENT.inbox,
    );
    const [answeredAt] = await inWorker(() => watch.takeAnswers("/register"));
    await inWorker(() => watch.stop());
    return paintedAt - answeredAt;
  });
  const early = [...host.requests, ...demo.faults.log.map(({ path }) => path)].filter(isRare);

  await waitForStatus(page, "Up to date");
  const tasks = { "first sync": await takeLongTasks(page) };
  const pageCount = () => demo.faults.requests("GET /messages").length;
  const before = pageCount();
  await until("the background download", () => pageCount() > before + PAGES_DOWNLOADED);
  tasks["background download"] = await takeLongTasks(page);
  demo.expireQueues();
  await until("a register", () => demo.faults.requests("POST /register").at(1)?.status);
  await waitForStatus(page, "Up to date");
  tasks["re-register"] = await takeLongTasks(page);

  link.mode = "cut";
  const missing = await missingOffline(page);
  link.mode = "fast";
  await device.close();
  demo.expireQueues();
  return { ms, tasks, early, missing };
}

function missingOffline(page: Page) {
  const fonts = filesUnder("dist").filter(isRare);
  return page.evaluate(
    async (paths) => {
      const missing = (await probe.read("state", "get", "emojiNames")) ? [] : ["emoji data"];
      for (const path of paths) {
        // The browser's own cache may drop them at any time, so it must not count.
        const response = await fetch(path, { cache: "no-store" }).catch(() => undefined);
        if (!response?.ok) missing.push(path);
      }
      return missing;
    },
    fonts.map((path) => path.slice("dist/".length)),
  );
}

/** A new browser logs in to the large organization, downloads for a while, and loses its queue. */
export async function login({ runs }: Bench) {
  const site = await startSite("large");
  const results = [];
  for (let run = 0; run < Math.ceil(runs / 4); run++) results.push(await firstLogin(site));
  await site.close();

  const times = results.map(({ ms }) => ms);
  printTimes("register's answer to the Inbox", times, { median: 1500 });
  for (const phase of Object.keys(results[0].tasks)) {
    // The browser reports only tasks of 50 ms or more.
    const long = results.flatMap(({ tasks }) => tasks[phase]);
    const result = long.length > 0 ? `${figure(Math.max(...long))}; ${long.length} long` : "none";
    print(`long tasks, ${phase}`, result, "under 50 ms", long.length === 0);
  }
  const count = (key) => Math.max(...results.map((result) => result[key].length));
  print("rare assets fetched before the Inbox", `${count("early")}`, "0", count("early") === 0);
  print("rare assets missing offline", `${count("missing")}`, "0", count("missing") === 0);
}
