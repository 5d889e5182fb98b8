// Plain browsers on a virtual screen. An attached debugger would keep their workers alive.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findChromium, findFirefox } from "../../scripts/browsers.js";
import { startNetwork } from "../e2e/support/network.ts";

/** Each gives a program and its arguments. The proxy reaches nothing but loopback. */
export const BROWSERS = {
  Chromium: (profile: string, proxy: URL) => [
    findChromium(),
    `--user-data-dir=${profile}`,
    `--proxy-server=${proxy}`,
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-popup-blocking",
    "--disable-gpu",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
  Firefox(profile: string, proxy: URL) {
    const preferences = {
      "network.proxy.type": 1,
      "network.proxy.socks": proxy.hostname,
      "network.proxy.socks_port": Number(proxy.port),
      "network.proxy.socks5_remote_dns": true,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.manage-offline-status": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "termsofuse.bypassNotification": true,
      "browser.aboutwelcome.enabled": false,
      "browser.shell.checkDefaultBrowser": false,
      "dom.disable_open_during_load": false,
    };
    const lines = Object.entries(preferences).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(profile, "user.js"), lines.join(""));
    return [findFirefox(), "--no-remote", "--profile", profile];
  },
};

/** Opens `url`, and returns a function that closes the browser and its screen. */
export async function openBrowser(name: keyof typeof BROWSERS, url: string) {
  const profile = mkdtempSync(join(tmpdir(), "bulb-soak-"));
  const network = await startNetwork();
  const [program, ...args] = BROWSERS[name](profile, new URL(network.proxy));
  if (!program) throw new Error(`${name} is not installed.`);

  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x800x24"]);
  await once(screen, "spawn").catch(() => {
    throw new Error("Xvfb is not installed. On Debian: apt-get install xvfb");
  });
  const [display] = await once(screen.stdout, "data");
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, WAYLAND_DISPLAY: "" };
  const browser = spawn(program, [...args, url], { env, stdio: "ignore" });
  const exited = once(browser, "exit");

  return async () => {
    browser.kill();
    await exited;
    screen.kill();
    network.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
}
