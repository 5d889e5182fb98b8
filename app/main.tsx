import { render } from "preact";
import { keepWorkerAlive } from "./link/keep-alive.ts";
import { isWorkerSupported } from "./link/registration.ts";
import "./notifications/install-prompt.ts";
import { applyAppearance } from "./settings/appearance.ts";
import { App } from "./shell/app.tsx";
import { followCurrentAccount } from "./shell/current-account.ts";
import { loadDevice } from "./state/device.ts";

// Stored data is painted straight from IndexedDB: nothing here waits for the worker or the network.
void loadDevice();
applyAppearance();
followCurrentAccount();
render(<App />, document.getElementById("app") ?? document.body);

if (isWorkerSupported) {
  keepWorkerAlive();
  void import("./status/updates.ts").then(({ startUpdates }) => startUpdates());
}

/** What the first paint can do without must not compete with it. */
const AFTER_PAINT_MS = 400;
setTimeout(() => {
  void import("./people/presence.ts").then(({ startPresence }) => startPresence());
  void import("./actions/open-edit.ts").then(({ resumeEdits }) => resumeEdits());
  if (!isWorkerSupported) return;
  void import("./notifications/start.ts").then(({ startNotifications }) => startNotifications());
  void import("./share/start.ts").then(({ startShares }) => startShares());
}, AFTER_PAINT_MS);
