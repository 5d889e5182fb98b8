import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";
import { post } from "./ask.ts";
import { broadcast } from "./notices.ts";
import { activeWorker, register } from "./registration.ts";

/** Time for other tabs to fall silent, and at most for the old worker to answer. */
const HUSH_MS = 100;
const RETIRE_MS = 3 * SECOND;

/** Lets the waiting version take over. The old worker's poll and leases would block it for minutes. */
export async function applyUpdate(): Promise<void> {
  const [workbox, worker] = await Promise.all([register(), activeWorker()]);
  broadcast({ type: "hush" });
  await sleep(systemClock, HUSH_MS);
  await Promise.race([post(worker, "retire", {}), sleep(systemClock, RETIRE_MS)]);
  workbox.messageSkipWaiting();
}

/** Calls `listener` in every tab once a new version has taken over from the one that it loaded. */
export function onUpdated(listener: () => void): void {
  let previous = navigator.serviceWorker.controller;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    const { controller } = navigator.serviceWorker;
    // Clearing the site's data takes the worker away, and a reload then would lose unsent text.
    if (previous && controller) listener();
    previous = controller;
  });
}

/** Asks the host for a new version. If there is one, `isUpdateWaiting` follows once it is here. */
export async function lookForUpdate(): Promise<boolean> {
  await register();
  const registration = await navigator.serviceWorker.ready;
  await registration.update();
  return (registration.installing ?? registration.waiting) !== null;
}
