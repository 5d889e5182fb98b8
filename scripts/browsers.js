// Finds the browsers that the tests drive, and installs those that are missing.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "./project.js";

function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  // Ubuntu's snap wrappers cannot reach a profile in the temporary folder.
  return paths.find((path) => existsSync(path) && !realpathSync(path).includes("snap"));
}

/** The system's Chromium or Chrome. Where there is none, Playwright uses its own. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || findProgram(["chromium", "google-chrome"]);
}

/**
 * Chromium without its window, which starts in half the time. It has no notifications, push or
 * Background Sync.
 */
export function findChromiumShell() {
  return process.env.CHROMIUM_PATH || findProgram(["chromium-headless-shell"]);
}

export function findFirefox() {
  return process.env.FIREFOX_PATH || findProgram(["firefox-esr", "firefox"]);
}

/** Installs system packages where that needs no password. Says whether it worked. */
function installWithApt(packages) {
  if (process.getuid?.() !== 0 || !findProgram(["apt-get"])) return false;
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  const apt = (...args) => spawnSync("apt-get", ["-qq", "-y", ...args], options).status === 0;
  console.error(`Installing ${packages.join(", ")}…`);
  apt("update");
  return apt("install", "--no-install-recommends", ...packages);
}

export async function ensureChromium() {
  if (findChromium()) return;
  const { chromium } = await import("@playwright/test");
  if (existsSync(chromium.executablePath())) return;
  installWithApt(["chromium", "fonts-liberation", "fonts-noto-color-emoji"]);
  if (!findChromium()) run("npx", ["playwright", "install", "chromium"]);
}

/** Without it the tests use all of Chromium, and only take longer. */
export function ensureChromiumShell() {
  if (findChromium() && !findChromiumShell()) installWithApt(["chromium-headless-shell"]);
}

/** Only the end-to-end push test needs Firefox, and it is skipped where there is none. */
export function ensureFirefox() {
  if (findFirefox() || installWithApt(["firefox-esr"])) return;
  console.error(
    "Firefox was not found, so its tests will be skipped. Set FIREFOX_PATH to run them.",
  );
}

const FIREFOX_NEEDED = "Firefox was not found. Install it, or set FIREFOX_PATH.";
const WEBKIT_PACKAGES = ["webkit2gtk-driver", "gir1.2-webkit2-4.1", "gjs", "xvfb"];

function hasWebKit() {
  const programs = ["WebKitWebDriver", "gjs", "Xvfb"];
  const probe = 'imports.gi.versions.WebKit2 = "4.1"; imports.gi.WebKit2;';
  return (
    programs.every((name) => findProgram([name])) && spawnSync("gjs", ["-c", probe]).status === 0
  );
}

/** Installs an engine if it is missing, and throws what to do where it cannot. */
export async function requireEngine(name) {
  if (name === "chromium") return ensureChromium();
  if (name === "firefox") {
    if (!findFirefox() && !installWithApt(["firefox-esr"])) throw new Error(FIREFOX_NEEDED);
  } else if (!hasWebKit() && !installWithApt(WEBKIT_PACKAGES)) {
    throw new Error(
      `WebKitGTK was not found. On Debian or Ubuntu: apt-get install ${WEBKIT_PACKAGES.join(" ")}`,
    );
  }
}
