// `npm test`: sets up what is missing, then runs the unit tests and the browser tests.
import { ensureChromium, ensureFirefox } from "./browsers.js";
import { ensureBuilt, run } from "./project.js";

ensureBuilt();
await ensureChromium();
ensureFirefox();
run("npm", ["run", "test:unit"]);
run("npm", ["run", "test:e2e"]);
