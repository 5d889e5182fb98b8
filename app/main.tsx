import { render } from "preact";
import { keepWorkerAlive } from "./link/keep-alive.ts";
import { isWorkerSupported } from "./link/registration.ts";
import "./notifications/install-prompt.ts";
import { applyAppearance } from "./settings/appearance.ts";
import { App } from "./shell/app.tsx";
import { followCurrentAccount } from "./shell/current-account.ts";
import { preloadViews } from "./shell/views.tsx";
import { loadDevice } from "./state/device.ts";
import { afterFirstPaint } from "./ui/first-paint.ts";

// Stored data is painted straight from IndexedDB: nothing here waits for the worker or the network.
void loadDevice();
const viewsLoaded = preloadViews();
applyAppearance();
followCurrentAccount();
// This runs in the page's head, ahead of any frame in the wrong theme.
addEventListener("DOMContentLoaded", () => {
  render(<App />, document.getElementById("app") ?? document.body);
});

// A starting engine would compete for the processor, and its first write would hold up the reads.
if (isWorkerSupported) void afterFirstPaint.then(keepWorkerAlive);
void viewsLoaded.then(async () => (await import("./background.ts")).startBackground());
