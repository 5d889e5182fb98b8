// Serves the app itself from the cache, so that it opens with no network.
import type { Extension } from "./engine.ts";
import { Precache, type PrecacheEntry } from "./precache.ts";

/** The build writes both lists in. */
declare const self: ServiceWorkerGlobalScope & {
  __WB_MANIFEST: PrecacheEntry[];
  __LATER_ASSETS: PrecacheEntry[];
};

const { scope } = self.registration;
const shell = new Precache("bulb-shell", scope, self.__WB_MANIFEST);

/** Large and rarely used, so they are fetched after login and not before the app can start. */
const later = new Precache("bulb-later-assets", scope, self.__LATER_ASSETS);

export function precacheShell(): void {
  self.addEventListener("install", (event) => event.waitUntil(shell.fill()));
  self.addEventListener("activate", (event) => {
    event.waitUntil(Promise.all([shell.prune(), later.prune()]));
  });
}

/** `undefined` if the request is not for one of the app's own files. */
export function serveShell(event: FetchEvent): Promise<Response> | undefined {
  // The cache can be cleared under a worker. If refilling fails, the next miss tries again.
  const refill = () => event.waitUntil(shell.fill().catch(() => undefined));
  return shell.serve(event.request, refill) ?? later.serve(event.request);
}

export const laterAssets: Extension = {
  chores: [{ name: "later assets", isDue: () => false, run: () => later.fill("low") }],
};
