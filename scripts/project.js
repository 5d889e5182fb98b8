// What the other scripts share. It runs in a fresh clone, so it imports only from Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Holds the hash of the sources from which the last complete build was made. */
export const STAMP = join(ROOT, "lib/sources.sha256");

const SOURCES = [
  "app",
  "public",
  "server",
  "sw",
  "index.html",
  "package.json",
  "package-lock.json",
  "scripts/build.js",
  "scripts/chunks.js",
  "scripts/icon-modules.js",
  "scripts/unused-code.js",
  "tsconfig.json",
  "vite.config.ts",
];

/** Runs a command in the project's folder, and exits if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: "inherit",
    // On Windows, npm and npx are batch files.
    shell: process.platform === "win32" && command.startsWith("np"),
    ...options,
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Every file at or under `path`, sorted, relative to the project's folder. */
export function filesUnder(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const names = readdirSync(join(ROOT, path)).sort();
  return names.flatMap((name) => filesUnder(`${path}/${name}`));
}

export function hashSources() {
  const hash = createHash("sha256");
  for (const path of SOURCES.flatMap(filesUnder)) {
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function readJson(path) {
  const file = join(ROOT, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** Progress goes to stderr, which leaves stdout to the command and to `npm pack`. */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

/** Installs the dependencies if one is missing or is not the locked version. */
export function ensureInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  const isCurrent = Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((path) => readJson(`${path}/package.json`)?.version === locked[path]?.version);
  if (isCurrent) return;

  console.error("Installing dependencies…");
  // An npm that started this script passes its own settings down, --global among them.
  const here = ["--prefix=.", "--global=false", "--dry-run=false", "--include=dev"];
  const quiet = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts"];
  run("npm", ["install", ...here, ...quiet], TO_STDERR);
}

/** Builds unless the last build was made from these very sources. */
export function ensureBuilt() {
  ensureInstalled();
  const isBuilt = existsSync(STAMP) && existsSync(join(ROOT, "dist/sw.js"));
  if (isBuilt && readFileSync(STAMP, "utf8") === hashSources()) return;
  console.error("Building…");
  run(process.execPath, ["scripts/build.js"], TO_STDERR);
}
