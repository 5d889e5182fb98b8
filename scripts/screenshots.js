// Takes the screenshots of the manifest and the README: `npm run screenshots`.
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { App } from "../test/e2e/support/app.ts";
import { startHost } from "../test/e2e/support/host.ts";
import { serveDemo } from "../test/support/demo.ts";
import { ensureChromium } from "./browsers.js";
import { ensureBuilt, ROOT } from "./project.js";

const FOLDER = join(ROOT, "public/screenshots");

/** The manifest states these sizes. */
const SHOTS = [
  {
    name: "wide",
    device: { viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1 },
    async pose(page) {
      await page.getByRole("main").getByRole("link", { name: "Firefly colours" }).click();
      await page.getByRole("article").first().waitFor();
    },
  },
  {
    name: "narrow",
    device: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true },
    async pose() {},
  },
];

async function shoot({ name, device, pose }) {
  // Each has a demo of its own, since posing reads messages.
  const demo = await serveDemo({ mode: "still" });
  const host = await startHost("demo", demo.origin);
  const app = new App(host, demo, { ...device, locale: "en-US", reducedMotion: "reduce" });
  try {
    await app.launch();
    const page = await app.logIn();
    await page.getByRole("button", { name: "Not now" }).click();
    await page.getByText(/^(Connecting|Updating)/).waitFor({ state: "hidden" });
    await pose(page);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(2000); // For pictures, and for the counts to settle.

    const clip = { x: 0, y: 0, ...device.viewport, scale: device.deviceScaleFactor };
    const options = { format: "webp", quality: 85, clip };
    const { data } = await app.cdp.send("Page.captureScreenshot", options);
    await writeFile(join(FOLDER, `${name}.webp`), data, "base64");
  } finally {
    await app.close();
    await host.close();
    await demo.close();
  }
}

ensureBuilt();
await ensureChromium();
await mkdir(FOLDER, { recursive: true });
for (const shot of SHOTS) await shoot(shot);
