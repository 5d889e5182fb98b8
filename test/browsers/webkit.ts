// WebKitGTK on a virtual screen, driven over https://www.w3.org/TR/webdriver2/.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { listen } from "../../server/listen.ts";
import type { Launch } from "./driver.ts";

const ENTER = "\uE007";
const WINDOW = fileURLToPath(new URL("webkit-window.js", import.meta.url));

export const launchWebKit: Launch = async (options) => {
  const size = `${options.width}x${options.height}x24`;
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", size]);
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  const server = spawn("WebKitWebDriver", [`--port=${port}`], {
    env: {
      ...process.env,
      DISPLAY: `:${String(display).trim()}`,
      GDK_BACKEND: "x11",
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
    stdio: "ignore",
  });
  const stopAll = async () => {
    await stop(server);
    await stop(screen);
  };

  async function request(method: string, path: string, body?: object) {
    const init = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(60_000) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, init)).json();
    if (value?.error) throw new Error(`WebKit, at ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  async function startSession() {
    await expect(() => request("GET", "/status")).toPass({ timeout: 30_000 });
    const browser = { binary: "gjs", args: ["-m", WINDOW, JSON.stringify(options)] };
    // Otherwise it can wait without end for `history.back()` to load a page.
    const capabilities = {
      alwaysMatch: { pageLoadStrategy: "none", "webkitgtk:browserOptions": browser },
    };
    return `/session/${(await request("POST", "/session", { capabilities })).sessionId}`;
  }

  const session = await startSession().catch(async (error) => {
    await stopAll();
    throw error;
  });
  const post = (path: string, body: object) => request("POST", session + path, body);
  const evaluate = (script, ...args) =>
    post("/execute/sync", { script: `return (${script})(...arguments)`, args });
  const element = async (selector: string) =>
    `/element/${Object.values(await post("/element", { using: "css selector", value: selector }))[0]}`;
  const type = async (selector: string, text: string) =>
    post(`${await element(selector)}/value`, { text: text.replaceAll("\n", ENTER) });

  return {
    async goto(url) {
      await post("/url", { url });
      const hasLoaded = () => location.protocol === "http:" && document.readyState === "complete";
      await expect(async () => expect(await evaluate(hasLoaded)).toBe(true)).toPass({
        timeout: 30_000,
      });
    },
    evaluate,
    click: async (selector) => post(`${await element(selector)}/click`, {}),
    type,
    choose: type,
    screenshot: async () => Buffer.from(await request("GET", `${session}/screenshot`), "base64"),
    quit: () => request("DELETE", session).finally(stopAll),
  };
};

async function freePort() {
  const listener = await listen("127.0.0.1", 0);
  await listener.close();
  return listener.port;
}

async function stop(child: ChildProcess) {
  if (child.kill()) await once(child, "exit");
}
