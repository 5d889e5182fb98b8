// `npm run test:live`: the main scenarios, against the Zulip server that the environment names.
import { ensureBuilt, run } from "../../scripts/project.js";
import { readSettings } from "./settings.js";

try {
  readSettings();
} catch (error) {
  console.error(`test:live: ${error.message}`);
  process.exit(2);
}
ensureBuilt();
run("npx", ["playwright", "test", "--config=test/live", ...process.argv.slice(2)]);
