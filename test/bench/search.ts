import { setTimeout as sleep } from "node:timers/promises";
import { printTimes, type Bench } from "./support/report.ts";

/** From a word in a third of the messages to a pair in a few dozen, and one in none. */
const QUERIES = ["battery", "hinge", '"calibrate the lens"', "gasket antenna -panel", "zeppelin"];

/** From the input event to the frames with the first results, and with the final count. */
export async function search({ device, runs }: Bench) {
  const large = await device("large");
  large.link.mode = "cut";
  const page = await large.openSettled("#search");
  await page.focus("[type=search]");
  await sleep(500);
  const [first, all] = [[], []];
  for (let run = 0; run < Math.ceil(runs / 2); run++) {
    for (const query of QUERIES) {
      const result = await page.evaluate(async (text) => {
        const input = document.querySelector("[type=search]");
        const enter = (value) => {
          input.value = value;
          input.dispatchEvent(new Event("input", { bubbles: true }));
        };
        const summary = () => document.querySelector(".search-summary");
        enter("");
        await probe.painted(() => !summary());
        await new Promise((resolve) => setTimeout(resolve, 300));

        const isDone = () => summary()?.ariaBusy === "false";
        const start = probe.now();
        enter(text);
        const times = await Promise.all([
          probe.painted(() => document.querySelector("article") ?? isDone()),
          probe.painted(isDone),
        ]);
        const hasResults = !!document.querySelector("article");
        return { times: times.map((at) => at - start), hasResults, said: summary().textContent };
      }, query);
      if (!/the 1\d\d,\d{3} messages/.test(result.said)) throw new Error(result.said);
      if (result.hasResults) first.push(result.times[0]);
      all.push(result.times[1]);
    }
  }
  printTimes("first results", first, { median: 50 });
  printTimes("all results", all, { median: 400 });
  await page.close();
}
