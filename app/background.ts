// What runs beside the views once the first screen is up.
import { keepStorageOnceInstalled } from "./accounts/keep-storage.ts";
import { startRescue } from "./accounts/rescue.ts";
import { resumeEdits } from "./actions/open-edit.ts";
import { guardLastKeys } from "./drafts/last-keys.ts";
import { keepFocus } from "./keyboard/keep-focus.ts";
import { isWorkerSupported } from "./link/registration.ts";
import { startNotifications } from "./notifications/start.ts";
import { announceRefusals } from "./outbox/announce-refusals.ts";
import { startPresence } from "./people/presence.ts";
import { startShares } from "./share/start.ts";
import { startUpdates } from "./status/updates.ts";

export function startBackground(): void {
  const starts: (() => unknown)[] = [keepFocus, startPresence];
  if (isWorkerSupported) {
    starts.push(
      () => guardLastKeys().then(resumeEdits),
      startUpdates,
      announceRefusals,
      startRescue,
      keepStorageOnceInstalled,
      startNotifications,
      startShares,
    );
  }
  // Each by itself, so that one's failure stops no other.
  for (const start of starts) queueMicrotask(start);
}
