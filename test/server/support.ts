import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { createHost } from "../../server/host/index.ts";
import { listen } from "../../server/listen.ts";

/** A folder holding `files`, removed when the test ends. */
export function tempFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bulb-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Serves `handler` on loopback until the test ends, and notes each request in `requests`. */
export async function serve(handler) {
  const listener = await listen("127.0.0.1", 0);
  const requests = [];
  listener.serve((request) => {
    requests.push(request);
    return handler(request);
  });
  onTestFinished(() => listener.close());
  return { ...listener, requests };
}

/** Runs the host until the test ends. Its log is kept in `logged`. */
export async function startHost({
  dist = tempFolder({ "index.html": "<title>Bulb</title>" }),
  dataDir = tempFolder(),
  env = {},
  clock = undefined,
  ...options
} = {}) {
  const logged = [];
  const host = createHost(
    { servers: [], demo: null, pushHosts: [], dataDir, ...options },
    { dist, env, clock, log: (event, fields) => logged.push({ event, ...fields }) },
  );
  const listener = await listen("127.0.0.1", 0);
  listener.serve(host.fetch);
  const stop = () => listener.close().then(() => host.stop());
  onTestFinished(stop);
  return { origin: listener.origin, dataDir, logged, stop };
}

/** A GET whose path is sent as written and whose body is left compressed, unlike with `fetch`. */
export function rawGet(origin, path, headers = {}) {
  return new Promise((resolve, reject) => {
    request(origin, { path, headers, agent: false }, async (response) => {
      const { statusCode: status, headers } = response;
      resolve({ status, headers, body: await buffer(response) });
    })
      .on("error", reject)
      .end();
  });
}
