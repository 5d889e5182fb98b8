/**
 * `npm run test:package`: the last commit gives a working `bulb` outside the clone, both when packed
 * and when installed from git. It downloads dependencies, so it is no part of `npm test`.
 */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../scripts/project.js";
import { launch } from "./server/command.ts";
import { actAs, LOGINS } from "./support/demo.ts";

const folder = mkdtempSync(join(tmpdir(), "bulb-package-"));
const run = (program, args, cwd = folder) =>
  execFileSync(program, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });

async function check(name, installArgs) {
  const prefix = join(folder, name);
  run("npm", ["install", `--prefix=${prefix}`, "--no-audit", "--loglevel=warn", ...installArgs]);
  const bin = installArgs.includes("--global") ? "bin/bulb" : "node_modules/.bin/bulb";
  const bulb = launch(join(prefix, bin), ["--port=0", "--demo-port=0"], { cwd: prefix });
  try {
    const origin = await bulb.ready();
    const get = async (path) => {
      const answer = await fetch(new URL(path, origin));
      assert.equal(answer.status, 200, path);
      return answer.text();
    };
    const precached = [...(await get("sw.js")).matchAll(/"url":"([^"]+)"/g)].map(([, url]) => url);
    assert.ok(precached.includes("index.html"));
    for (const url of precached) await get(url);
    const { demo } = JSON.parse(await get("config.json"));
    assert.ok((await actAs(LOGINS.member, demo).messages()).length > 0, "the demo has messages");
    console.log(`${name}: bulb serves the demo and all ${precached.length} precached files.`);
  } finally {
    await bulb.kill("SIGTERM");
  }
}

try {
  run("git", ["clone", "--quiet", ROOT, "clone"]);
  run("npm", ["pack", "--loglevel=warn", `--pack-destination=${folder}`], join(folder, "clone"));
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  await check("packed", ["--global", join(folder, tarball)]);
  const repository = `git+${pathToFileURL(ROOT)}`;
  await check("git", [repository]);
  // Without --install-links, npm leaves a global install from git as a link to a deleted folder.
  await check("git-global", ["--global", "--install-links", repository]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
