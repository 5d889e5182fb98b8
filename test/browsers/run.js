// `npm run test:browsers`; for one engine, add `-- --project=webkit`.
import { ensureBuilt, run } from "../../scripts/project.js";

ensureBuilt();
run("npx", ["playwright", "test", "--config=test/browsers", ...process.argv.slice(2)]);
