import { setTimeout as sleep } from "node:timers/promises";
import { printTimes, type Bench } from "./support/report.ts";
import { topicsOf } from "./support/stocked.ts";

/** From following a link to the frame with that conversation's messages. Each is new to the tab. */
export async function switching({ device, runs }: Bench) {
  const large = await device("large");
  const [first, ...others] = topicsOf(large).slice(0, 5 * runs + 1);
  const page = await large.openSettled(first.route);
  const times = [];
  for (const topic of others) {
    const ms = await page.evaluate(async ({ route, ids }) => {
      const shownId = () => Number(document.querySelector("article")?.dataset.messageId);
      const start = probe.now();
      location.hash = route;
      return (await probe.painted(() => ids.includes(shownId()))) - start;
    }, topic);
    times.push(ms);
    await sleep(400);
  }
  printTimes("to a stored conversation", times, { p95: 50 });
  await page.close();
}
