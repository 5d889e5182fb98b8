import { setTimeout as sleep } from "node:timers/promises";
import { personName } from "../../server/demo/seed/filler.ts";
import { printTimes, type Bench } from "./support/report.ts";
import { readTopicOf } from "./support/stocked.ts";

const KEY_INTERVAL_MS = 90;

/** From a key going down to the frame after its input, while mentions are being completed. */
export async function typing({ device, runs }: Bench) {
  const large = await device("large");
  const page = await large.openSettled(readTopicOf(large).route);
  await page.focus("textarea");
  await page.evaluate(() => {
    window.times = [];
    let downAt;
    addEventListener("keydown", (event) => (downAt = performance.timeOrigin + event.timeStamp));
    addEventListener("input", async () => {
      const start = downAt;
      window.times.push((await probe.afterFrame()) - start);
    });
  });
  await sleep(1000);
  for (let run = 0; run < runs; run++) {
    // Keys give no accents, and need none.
    const name = personName(29_000 - 2713 * (run % 10));
    const typed = name.normalize("NFD").replace(/[^ -~]/g, "");
    for (const key of ` @${typed}`) {
      await page.keyboard.press(key);
      await sleep(KEY_INTERVAL_MS);
    }
    const first = await page.$eval("[role=option]", (option) => option.textContent);
    if (!first.includes(name)) throw new Error(`Typing "${typed}" suggested "${first}".`);
  }
  const times = await page.evaluate(() => window.times);
  printTimes("key press, 30,000 people", times, { median: 16, p95: 50 });
  await page.close();
}
