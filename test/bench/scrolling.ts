import { figure, print, printFigure, type Bench } from "./support/report.ts";

const MESSAGES = 10_000;
const LEGS = 5;
/** 6,000 pixels a second: a hard fling that never slows. */
const PIXELS_PER_FRAME = 100;

/** Runs in the page. A frame counts as dropped if it came late, or if the list had run out. */
async function scrollUpTo(targetId: number, step: number) {
  const FRAME_MS = 1000 / 60;
  const scroller = document.querySelector(".message-scroller");
  const nextFrame = () => new Promise(requestAnimationFrame);
  const start = await nextFrame();
  let [now, moves] = [start, 0];
  while (Number(scroller.querySelector("article").dataset.messageId) > targetId) {
    if (scroller.scrollTop >= step) moves++;
    scroller.scrollTop -= step;
    now = await nextFrame();
  }
  return { frames: Math.round((now - start) / FRAME_MS), moves };
}

/** Back through the busiest channel, offline. The heap is read after a garbage collection. */
export async function scrolling({ device }: Bench) {
  const large = await device("large");
  const { channels, messages } = large.demo.org;
  const [busiest] = channels.values();
  const ids = messages.filter(({ channel }) => channel === busiest).map(({ id }) => id);
  large.link.mode = "cut";
  const page = await large.openSettled(`#narrow/channel/${busiest.id}/near/${ids.at(-1)}`);
  const cdp = await page.createCDPSession();
  const heaps = [];
  let [frames, moves] = [0, 0];
  for (let leg = 1; leg <= LEGS; leg++) {
    const targetId = ids.at((-leg * MESSAGES) / LEGS);
    const counted = await page.evaluate(scrollUpTo, targetId, PIXELS_PER_FRAME);
    frames += counted.frames;
    moves += counted.moves;
    await cdp.send("HeapProfiler.collectGarbage");
    heaps.push((await cdp.send("Runtime.getHeapUsage")).usedSize / 1e6);
  }
  printFigure(`dropped, of ${figure(frames, "frames")}`, 100 * (1 - moves / frames), "%", 5);
  const result = `${heaps.map((heap) => heap.toFixed(1)).join(", ")} MB`;
  print("heap, every 2,000 messages", result, "30 MB", Math.max(...heaps) <= 30);
  await page.close();
}
