// Serves the app itself from the cache, so that it opens with no network.
import type { Extension } from "./engine.ts";
import { Precache, type PrecacheEntry } from "./precache.ts";
import { until } from "./sync/bell.ts";
import type { Session } from "./sync/session.ts";

/** The build writes the list in. */
declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

const { scope } = self.registration;
const shell = new Precache("bulb-shell", scope, self.__WB_MANIFEST);

/** Large and rarely used, so they are fetched after login and not before the app can start. */
async function openFonts(): Promise<Precache> {
  const list = await shell.serve(new Request("fonts.json"));
  return new Precache("bulb-fonts", scope, (await list?.json()) as PrecacheEntry[]);
}

export function precacheShell(): void {
  self.addEventListener("install", (event) => event.waitUntil(shell.fill()));
  self.addEventListener("activate", (event) => event.waitUntil(shell.prune()));
}

/** `undefined` if the request is not for one of the app's own files. */
export function serveShell(event: FetchEvent): Promise<Response> | undefined {
  const { request } = event;
  if (request.url.startsWith(`${scope}assets/`) && request.url.endsWith(".woff2")) {
    return openFonts().then((fonts) => fonts.serve(request) ?? fetch(request));
  }
  // The cache can be cleared under a worker. If refilling fails, the next miss tries again.
  return shell.serve(request, () => event.waitUntil(shell.fill().catch(() => undefined)));
}

async function cacheFonts(session: Session): Promise<void> {
  // On a slow link they would hold up the first messages.
  while (session.status.state !== "current") {
    await until(session.statusChanged.signal);
    session.signal.throwIfAborted();
  }
  const fonts = await openFonts();
  await fonts.prune();
  await fonts.fill("low");
}

export const laterAssets: Extension = {
  chores: [{ name: "later assets", isDue: () => false, run: cacheFonts }],
};
