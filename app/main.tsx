import { render } from "preact";
import { keepWorkerAlive } from "./link/keep-alive.ts";
import { isWorkerSupported } from "./link/registration.ts";
import "./notifications/install-prompt.ts";
import { applyAppearance } from "./settings/appearance.ts";
import { App } from "./shell/app.tsx";
import { followCurrentAccount } from "./shell/current-account.ts";
import { preloadViews } from "./shell/views.tsx";
import { loadDevice } from "./state/device.ts";

// Stored data is painted straight from IndexedDB: nothing here waits for the worker or the network.
void loadDevice();
const viewsLoaded = preloadViews();
applyAppearance();
followCurrentAccount();
render(<App />, document.getElementById("app") ?? document.body);

if (isWorkerSupported) keepWorkerAlive();
void viewsLoaded.then(async () => (await import("./background.ts")).startBackground());
