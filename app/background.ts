// What runs beside the views once the first screen is up.
import { resumeEdits } from "./actions/open-edit.ts";
import { isWorkerSupported } from "./link/registration.ts";
import { startNotifications } from "./notifications/start.ts";
import { startPresence } from "./people/presence.ts";
import { startShares } from "./share/start.ts";
import { startUpdates } from "./status/updates.ts";

export function startBackground(): void {
  const starts: (() => unknown)[] = [startPresence, resumeEdits];
  if (isWorkerSupported) starts.push(startUpdates, startNotifications, startShares);
  // Each by itself, so that one's failure stops no other.
  for (const start of starts) queueMicrotask(start);
}
