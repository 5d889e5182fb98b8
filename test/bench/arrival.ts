import { setTimeout as sleep } from "node:timers/promises";
import type { Device } from "./support/device.ts";
import { figure, median, print, printFigure, printTimes, type Bench } from "./support/report.ts";
import { readTopicOf } from "./support/stocked.ts";
import { watchWorker } from "./support/watch-worker.ts";

async function timeArrivals(device: Device, count: number) {
  const { route, channelId, topic } = readTopicOf(device);
  const page = await device.openSettled(route);
  const [times, bytes] = [[], []];
  await device.withWorker(async (inWorker) => {
    await inWorker(watchWorker);
    // The poll that is open now began unobserved.
    for (let run = -1; run < count; run++) {
      const text = `Could someone check the battery before shipment ${run}?`;
      await page.evaluate((it) => {
        const last = () => [...document.querySelectorAll("article")].at(-1);
        window.arrived = probe.painted(() => last().textContent.includes(it));
      }, text);
      await inWorker(() => void (watch.takeAnswers(""), watch.takeBytes()));
      await device.demo.colleague.send(channelId, topic, text);
      // Uneven, or each would come just as the one before is being marked as read.
      await sleep(200 + ((run * 137) % 500));
      const paintedAt = await page.evaluate(() => window.arrived);
      const answers = await inWorker(() => watch.takeAnswers("/events"));
      if (run < 0) continue;
      times.push(paintedAt - answers[0]);
      bytes.push(await inWorker(() => watch.takeBytes()));
    }
    await inWorker(() => watch.stop());
  });
  await page.close();
  return { times, bytes: median(bytes) };
}

/** From the last byte of a poll's answer to the frame with its message, in the open topic. */
export async function arrival({ device, runs }: Bench) {
  const usual = await timeArrivals(await device("usual"), 4 * runs);
  const large = await timeArrivals(await device("large"), 4 * runs);
  printTimes("usual", usual.times);
  printTimes("large", large.times, { median: 30 });
  printFigure("time ÷ usual", median(large.times) / median(usual.times), "×", 1.3);
  print("written, usual and large", `${figure(usual.bytes, "B")}, ${figure(large.bytes, "B")}`);
  printFigure("bytes ÷ usual", large.bytes / usual.bytes, "×", 1.3);
}
