import { ensureChromium } from "../../../scripts/browsers.js";
import { ensureBuilt } from "../../../scripts/project.js";

/** However the tests were started, they run against a build of the present sources. */
export default async function setup() {
  ensureBuilt();
  await ensureChromium();
}
