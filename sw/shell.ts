// Serves the app itself from the cache, so that it opens with no network.
import { cleanupOutdatedCaches, precacheAndRoute } from "workbox-precaching";
import type { Extension } from "./engine.ts";

/** The build writes both lists in. */
declare const self: ServiceWorkerGlobalScope & {
  __WB_MANIFEST: Parameters<typeof precacheAndRoute>[0];
  __LATER_ASSETS: string[];
};

const LATER_CACHE = "bulb-later-assets";

/** Large and rarely used, so they are fetched after login and not before the app can start. */
const laterUrls = new Set(
  self.__LATER_ASSETS.map((path) => new URL(path, self.registration.scope).href),
);

export function precacheShell(): void {
  // `?account=` picks an account within the one page.
  precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/.*/] });
  cleanupOutdatedCaches();
}

/** `undefined` if the request is not for one of the later assets. */
export function serveLaterAsset(request: Request): Promise<Response> | undefined {
  if (!laterUrls.has(request.url)) return undefined;
  return caches
    .match(request.url, { cacheName: LATER_CACHE, ignoreVary: true })
    .then((cached) => cached ?? fetch(request));
}

async function cacheLaterAssets(): Promise<void> {
  const cache = await caches.open(LATER_CACHE);
  const missing = new Set(laterUrls);
  for (const { url } of await cache.keys()) if (!missing.delete(url)) await cache.delete(url);
  for (const url of missing) await cache.add(new Request(url, { priority: "low" }));
}

export const laterAssets: Extension = {
  chores: [{ name: "later assets", isDue: () => false, run: cacheLaterAssets }],
};
