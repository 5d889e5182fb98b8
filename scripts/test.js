// Sets up what is missing. `npm test` then runs the unit tests and the browser tests but the
// longest, and `npm run test:long` runs those.
import { ensureChromium, ensureChromiumShell, ensureFirefox } from "./browsers.js";
import { ensureBuilt, run } from "./project.js";

const isLong = process.argv.includes("--long");

ensureBuilt();
await ensureChromium();
ensureChromiumShell();
if (isLong) ensureFirefox();
else run("npm", ["run", "test:unit"]);
run("npm", ["run", "test:e2e", "--", `--project=${isLong ? "long" : "main"}`]);
