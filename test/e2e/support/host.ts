import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project.js";
import { createHost, type Host } from "../../../server/host/index.ts";
import { staticFiles } from "../../../server/host/static-files.ts";
import { listen } from "../../../server/listen.ts";

/**
 * - "demo": as `bulb` with its demo, so there is a "Try the demo" button.
 * - "zulip": as `bulb --zulip URL`, with the demo standing in for that server.
 * - "static": the files alone under a sub-path, with no config.json, gateway, relay or headers.
 */
export type Hosting = "demo" | "zulip" | "static";
export type TestHost = Awaited<ReturnType<typeof startHost>>;

const DIST = join(ROOT, "dist");
const SUB_PATH = "/apps/bulb/";

function createStaticHost(): Host {
  const serveFile = staticFiles(DIST);
  return {
    async fetch(request) {
      const isInside = new URL(request.url).pathname.startsWith(SUB_PATH);
      const inner = new Request(request.url.replace(SUB_PATH, "/"), { headers: request.headers });
      return (isInside && (await serveFile(inner))) || new Response("Not found.", { status: 404 });
    },
    stop: async () => {},
  };
}

/** Serves the production build on a free port, from within the test's process. */
export async function startHost(hosting: Hosting, zulip: string, pushHosts: string[] = []) {
  const dataDir = mkdtempSync(join(tmpdir(), "bulb-data-"));
  const served =
    hosting === "demo" ? { servers: [], demo: zulip } : { servers: [zulip], demo: null };
  const logged = [];
  const log = (event, fields) => logged.push({ event, ...fields });
  const requests: string[] = [];
  let updates = 0;
  let running;

  async function start(port: number) {
    const host =
      hosting === "static"
        ? createStaticHost()
        : createHost({ ...served, dataDir, pushHosts }, { dist: DIST, env: {}, log });
    const listener = await listen("127.0.0.1", port);
    listener.serve((request, env) => {
      const { pathname } = new URL(request.url);
      requests.push(`${request.method} ${pathname}`);
      if (updates === 0 || !pathname.endsWith("/sw.js")) return host.fetch(request, env);
      const script = `${readFileSync(join(DIST, "sw.js"), "utf8")}\n// Update ${updates}`;
      return new Response(script, { headers: { "Content-Type": "text/javascript" } });
    });
    running = { host, listener };
    return listener;
  }

  async function stop() {
    const stopping = running;
    running = undefined;
    await stopping?.listener.close();
    await stopping?.host.stop();
  }

  const { origin, port } = await start(0);
  return {
    origin,
    /** The app's address, ending in a slash. */
    url: origin + (hosting === "static" ? SUB_PATH : "/"),
    /** Each request so far, as "GET /sw.js". */
    requests,
    /** The host's log. */
    logged,
    /** Makes sw.js differ from now on, so that the browser's next check finds a new version. */
    publishUpdate: () => void updates++,
    stop,
    /** Starts again on the same port, with the same data. */
    async restart() {
      await stop();
      await start(port);
    },
    async close() {
      await stop();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
