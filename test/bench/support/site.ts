import { gzipSync } from "node:zlib";
import type { DemoMode } from "../../../server/demo/index.ts";
import { seededRandom } from "../../../server/demo/random.ts";
import { listen } from "../../../server/listen.ts";
import { systemClock } from "../../../sw/model/clock.ts";
import { startHost } from "../../e2e/support/host.ts";
import { startDemo } from "../../support/demo.ts";
import { serveFloor } from "./floor.ts";
import { Link } from "./link.ts";

/** What must stay the same for a kept profile to find its organization again. */
export interface Identity {
  seededAt: number;
  ports: { zulip: number; app: number; floor: number };
}

export type Site = Awaited<ReturnType<typeof startSite>>;

const originAt = (port: number) => `http://127.0.0.1:${port}`;

/** An organization, the app's host and the floor's, all behind one link. */
export async function startSite(mode: DemoMode, kept?: Identity) {
  const link = new Link();
  const [zulip, floor] = await Promise.all([listen("127.0.0.1", 0), listen("127.0.0.1", 0)]);
  const ports = {
    zulip: await link.forward(kept?.ports.zulip ?? 0, () => zulip.port),
    floor: await link.forward(kept?.ports.floor ?? 0, () => floor.port),
    app: await link.forward(kept?.ports.app ?? 0, () => Number(new URL(host.origin).port)),
  };
  const seededAt = kept?.seededAt ?? Date.now();
  const demo = seedDemo(mode, originAt(ports.zulip), seededAt);
  const host = await startHost("zulip", demo.origin);
  floor.serve(serveFloor);
  zulip.serve(async (request) => {
    // It rejects only when the browser has hung up.
    const response = await demo.faults
      .fetch(request)
      .catch(() => new Response(null, { status: 502 }));
    return link.mode === "slow" ? compress(response) : response;
  });

  return {
    link,
    demo,
    host,
    identity: { seededAt, ports } satisfies Identity,
    appUrl: `${originAt(ports.app)}/`,
    floorUrl: `${originAt(ports.floor)}/`,
    async close() {
      link.close();
      await Promise.all([zulip.close(), floor.close(), host.close()]);
      demo.close();
    },
  };
}

/** The same dates and API keys for the same `seededAt`. */
function seedDemo(mode: DemoMode, origin: string, seededAt: number) {
  let [now, random] = [() => seededAt, seededRandom(1)];
  const clock = { ...systemClock, now: () => now() };
  const demo = startDemo({ mode, origin, clock, random: () => random() });
  [now, random] = [Date.now, Math.random];
  return demo;
}

/** As the nginx in front of a real Zulip does. */
async function compress(response: Response): Promise<Response> {
  if (!response.headers.get("content-type")?.includes("json")) return response;
  const headers = new Headers(response.headers);
  headers.set("Content-Encoding", "gzip");
  headers.delete("Content-Length");
  return new Response(gzipSync(await response.arrayBuffer()), { status: response.status, headers });
}
