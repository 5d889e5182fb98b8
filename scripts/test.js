// `npm test`: sets up what is missing, then runs the unit tests and the browser tests.
import { ensureChromium, ensureChromiumShell, ensureFirefox } from "./browsers.js";
import { ensureBuilt, run } from "./project.js";

ensureBuilt();
await ensureChromium();
ensureChromiumShell();
ensureFirefox();
run("npm", ["run", "test:unit"]);
run("npm", ["run", "test:e2e"]);
