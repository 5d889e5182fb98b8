// `npm run test:soak`: does a hidden tab still receive messages after seven minutes?
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../../scripts/project.js";
import { staticFiles } from "../../server/host/static-files.ts";
import { listen } from "../../server/listen.ts";
import { MINUTE, SECOND } from "../../sw/model/clock.ts";
import { serveDemo } from "../support/demo.ts";
import { BROWSERS, openBrowser } from "./browsers.ts";

/** Few, so that the worker has long silences to survive. Chromium throttles from the fifth minute. */
const MINUTES = [1, 4, 7.25];
/** Under the minute after which a throttled timer could revive a worker that had died. */
const ARRIVAL_MS = 10 * SECOND;
const START_MS = 3 * MINUTE;

/** The production build, with the probe added to its page. */
async function serveProbedApp(demo: string, reports: Map<string, string>) {
  const dist = mkdtempSync(join(tmpdir(), "bulb-soak-dist-"));
  cpSync(join(ROOT, "dist"), dist, { recursive: true, filter: (path) => !/\.(br|gz)$/.test(path) });
  cpSync(join(ROOT, "test/soak/probe.js"), join(dist, "probe.js"));
  const page = readFileSync(join(dist, "index.html"), "utf8");
  const probed = page.replace("</head>", '<script type="module" src="probe.js"></script>$&');
  writeFileSync(join(dist, "index.html"), probed);

  const serveFile = staticFiles(dist);
  const listener = await listen("127.0.0.1", 0);
  listener.serve(async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === "/config.json") return Response.json({ servers: [], demo });
    if (pathname !== "/soak-report") {
      return (await serveFile(request)) ?? new Response(null, { status: 404 });
    }
    reports.set(searchParams.get("topic"), searchParams.get("visibility"));
    return new Response(null, { status: 204 });
  });
  return {
    url: `${listener.origin}/#inbox`,
    close: () => listener.close().then(() => rmSync(dist, { recursive: true })),
  };
}

async function soak(name: keyof typeof BROWSERS): Promise<void> {
  const demo = await serveDemo();
  const reports = new Map<string, string>();
  const app = await serveProbedApp(demo.origin, reports);

  async function deliver(number: number, limitMs: number) {
    const topic = `soak-${number}-end`;
    const sentAt = Date.now();
    await demo.colleague.send("design", topic, "Still there?");
    while (!reports.has(topic)) {
      if (Date.now() - sentAt > limitMs) throw new Error(`Message ${number} did not show.`);
      await sleep(50);
    }
    return { ms: Date.now() - sentAt, visibility: reports.get(topic) };
  }

  let closeBrowser;
  try {
    closeBrowser = await openBrowser(name, app.url);
    await deliver(0, START_MS);
    const hiddenAt = Date.now();
    for (const [index, minutes] of MINUTES.entries()) {
      await sleep(hiddenAt + minutes * MINUTE - Date.now());
      const { ms, visibility } = await deliver(index + 1, ARRIVAL_MS);
      if (visibility !== "hidden") throw new Error("The tab was not hidden.");
      // A loop starts with a poll that does not wait, so this counts the worker's restarts too.
      const starts = demo.faults.requests(({ params }) => params.dont_block === "true").length;
      console.log(
        `${name}, hidden ${minutes} min: shown in ${ms} ms, ${starts} loop starts so far`,
      );
    }
  } finally {
    await closeBrowser?.();
    await app.close();
    await demo.close();
  }
}

await Promise.all(
  Object.keys(BROWSERS).map((name) =>
    soak(name).then(
      () => console.log(`${name} passed.`),
      (error) => {
        console.error(`${name} failed: ${error.message}`);
        process.exitCode = 1;
      },
    ),
  ),
);
