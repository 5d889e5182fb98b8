import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE, SECOND } from "../../sw/model/clock.ts";
import { print, type Bench } from "./support/report.ts";
import { readTopicOf, settle } from "./support/stocked.ts";

const EXPECTED = ["GET /events", "POST /users/me/presence"];

/** Five minutes in front of a conversation in which nothing happens. */
export async function idle({ device }: Bench) {
  const large = await device("large");
  const { demo, host } = large;
  const page = await large.openSettled(readTopicOf(large).route);
  await settle(page, large);
  await sleep(10 * SECOND);

  demo.faults.log.length = host.requests.length = 0;
  await page.tracing.start({ categories: ["-*", "devtools.timeline"] });
  await sleep(5 * MINUTE);
  const requests = demo.faults.log.map(({ method, path }) => `${method} ${path}`);
  // One repaint on purpose shows that the trace would have seen others.
  await page.evaluate(() => {
    console.timeStamp("idle ends");
    document.querySelector("h1").style.color = "red";
    return probe.afterFrame();
  });
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const end = traceEvents.find(({ args }) => args?.data?.message === "idle ends");
  const paints = traceEvents.filter(({ name, pid }) => name === "Paint" && pid === end.pid);
  const repaints = paints.filter(({ ts }) => ts < end.ts).length;
  if (repaints === paints.length) throw new Error("The trace does not show repaints.");

  for (const route of EXPECTED) print(route, `${requests.filter((it) => it === route).length}`);
  const others = [...requests.filter((it) => !EXPECTED.includes(it)), ...host.requests];
  print("other requests", others.join(", ") || "none", "none", others.length === 0);
  print("repaints", `${repaints}`, "0", repaints === 0);
  await page.close();
}
