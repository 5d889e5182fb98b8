// npm runs this before it packs Bulb or installs it from git, and after an install in a clone.
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { ensureBuilt, ROOT } from "./project.js";

/** In a global install from git, npm links its temporary clone into place, then deletes it. */
function isDoomedLink() {
  const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global_prefix: prefix = "" } = process.env;
  const installed = join(prefix, "lib/node_modules/bulb-chat");
  return isFromGit && existsSync(installed) && realpathSync(installed) === realpathSync(ROOT);
}

if (isDoomedLink()) {
  console.error("To install Bulb globally from git, add --install-links to this npm command.");
  process.exit(1);
}
ensureBuilt();
