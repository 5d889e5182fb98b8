import { seededRandom } from "../../server/demo/random.ts";
import { plainText, skewedIndex } from "../../server/demo/seed/filler.ts";
import { waitForStatus, type Device } from "./support/device.ts";
import { printTimes, type Bench } from "./support/report.ts";
import { readTopicOf, settle, topicsOf } from "./support/stocked.ts";
import { watchWorker } from "./support/watch-worker.ts";

const EVENTS = 5000;

/** Four in five are messages, spread over 500 topics. The rest are reactions and edits. */
async function makeEvents(device: Device, count: number, seed: number) {
  const { colleague } = device.demo;
  const random = seededRandom(seed);
  const topics = topicsOf(device).slice(0, 500);
  let id;
  for (let n = 0; n < count; n++) {
    const { channelId, topic } = topics[skewedIndex(random, topics.length)];
    if (n % 10 === 4) await colleague.post(`/messages/${id}/reactions`, { emoji_name: "heart" });
    else if (n % 10 === 9) await colleague.patch(`/messages/${id}`, { content: `Edit ${n}` });
    else id = await colleague.send(channelId, topic, plainText(random));
  }
}

/** From the last byte of an answer with 5,000 events to the frame that shows their outcome. */
export async function backlog({ device, runs }: Bench) {
  const large = await device("large");
  const { channelId } = readTopicOf(large);
  const times = [];
  for (let run = 0; run < Math.ceil(runs / 4); run++) {
    const topic = `backlog${run}`;
    const page = await large.openSettled(`#narrow/channel/${channelId}/topic/${topic}`);
    large.link.mode = "cut";
    await waitForStatus(page, "Offline");
    await makeEvents(large, EVENTS - 1, run);
    await large.demo.colleague.send(channelId, topic, "That was the last one.");
    await large.withWorker(async (inWorker) => {
      await inWorker(watchWorker);
      large.link.mode = "fast";
      const paintedAt = await page.evaluate(() => {
        dispatchEvent(new Event("online"));
        return probe.painted(() => document.querySelector("article"));
      });
      const [answeredAt] = await inWorker(() => watch.takeAnswers("/events"));
      times.push(paintedAt - answeredAt);
      await inWorker(() => watch.stop());
    });
    await settle(page, large);
    await page.close();
  }
  printTimes("5,000 waiting events", times, { median: 2000 });
}
