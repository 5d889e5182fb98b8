import { existsSync } from "node:fs";
import { join } from "node:path";
import { Hono } from "hono";
import { describeError } from "../../sw/api/errors.ts";
import { systemClock, type Clock } from "../../sw/model/clock.ts";
import { allowedOrigins } from "../addresses.ts";
import type { Handler } from "../listen.ts";
import type { Log } from "../log.ts";
import type { Options } from "../options.ts";
import { startRelay } from "../relay/index.ts";
import { loadKeys } from "../relay/keys.ts";
import { relayRoutes } from "../relay/routes.ts";
import { StartError } from "../start-error.ts";
import { gateway } from "./gateway.ts";
import { SECURITY_HEADERS } from "./security-headers.ts";
import { staticFiles } from "./static-files.ts";

export interface HostOptions extends Pick<Options, "servers" | "dataDir" | "pushHosts"> {
  /** The demo's origin, if there is one. */
  demo: string | null;
}

export interface HostEnvironment {
  /** The folder of the built app. */
  dist: string;
  env: NodeJS.ProcessEnv;
  log: Log;
  clock?: Clock;
}

export interface Host {
  fetch: Handler;
  stop(): Promise<void>;
}

/** All that answers on the app's port: files, configuration, gateway and relay. */
export function createHost(options: HostOptions, environment: HostEnvironment): Host {
  const { dist, env, log, clock = systemClock } = environment;
  if (!existsSync(join(dist, "index.html"))) {
    throw new StartError(`there is no built app in ${dist}; run npm run build`);
  }
  const { servers, demo, dataDir, pushHosts } = options;
  const allowed = allowedOrigins(servers, demo);
  const keys = loadKeys(dataDir, env);
  const relay = startRelay(dataDir, { keys, servers: allowed, pushHosts, clock, log });
  const serveFile = staticFiles(dist);
  const app = new Hono();

  app.use(async (c, next) => {
    await next();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) {
      if (!c.res.headers.has(name)) c.res.headers.set(name, value);
    }
  });
  app.get("/config.json", (c) =>
    c.json({ servers, demo, vapidKey: keys.vapid.publicKey }, 200, {
      // An app on a static host reads the key of its relay from here.
      "Access-Control-Allow-Origin": "*",
      "Cache-Control": "no-store",
    }),
  );
  app.get("/healthz", (c) =>
    c.json({ status: "ok", accounts: relay.health() }, 200, { "Cache-Control": "no-store" }),
  );
  app.route("/push", relayRoutes(relay));
  app.all("/gateway/*", (c) => gateway(c.req.raw, allowed));
  app.get("*", async (c) => (await serveFile(c.req.raw)) ?? c.text("Not found.", 404));
  app.all("*", (c) => c.text("Method not allowed.", 405, { Allow: "GET, HEAD" }));
  app.onError((error, c) => {
    log("request failed", { method: c.req.method, error: describeError(error) });
    return c.json({ error: "The server failed. Its log has the reason." }, 500);
  });

  return { fetch: app.fetch, stop: () => relay.stop() };
}
