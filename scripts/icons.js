// Draws public/icons: `node scripts/icons.js`.
import { chromium } from "@playwright/test";
import { mkdir, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { findChromium } from "./browsers.js";

const folder = new URL("../public/icons/", import.meta.url);

/** A light bulb that is also a speech bubble: its filament is two lines of text. */
function bulb(fill) {
  const glass =
    "M32 10a16 16 0 0 1 9.6 28.8c-1.3 1-2.1 2.3-2.1 3.7a2 2 0 0 1-2 2h-11a2 2 0 0 1-2-2c0-1.4-.8-2.7-2.1-3.7A16 16 0 0 1 32 10Z";
  const lines =
    "M25 21h14a1.75 1.75 0 0 1 0 3.5H25a1.75 1.75 0 0 1 0-3.5Zm0 7h8a1.75 1.75 0 0 1 0 3.5h-8a1.75 1.75 0 0 1 0-3.5Z";
  const tail =
    "M27.5 47h9a1.5 1.5 0 0 1 1.5 1.5 3.5 3.5 0 0 1-3.5 3.5h-2l-4.9 3.4A1 1 0 0 1 26 54.6v-6.1a1.5 1.5 0 0 1 1.5-1.5Z";
  return `<path fill="${fill}" fill-rule="evenodd" d="${glass}${lines}${tail}"/>`;
}

function svg(body, viewBox = "0 0 64 64") {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}">${body}</svg>\n`;
}

function tile({ radius, scale }) {
  return svg(
    `<radialGradient id="night" cy=".4" r=".65"><stop stop-color="#6b4a14"/><stop offset="1" stop-color="#241f18"/></radialGradient>` +
      `<linearGradient id="light" x2="0" y2="1"><stop stop-color="#ffdf85"/><stop offset="1" stop-color="#f7a81f"/></linearGradient>` +
      `<rect width="64" height="64" rx="${radius}" fill="url(#night)"/>` +
      `<g transform="translate(32 32) scale(${scale}) translate(-32 -32.5)">${bulb("url(#light)")}</g>`,
  );
}

const rounded = tile({ radius: 15, scale: 1 });
const pictures = [
  ["icon-192.png", 192, rounded],
  ["icon-512.png", 512, rounded],
  // Launchers may crop a maskable icon to the middle 80%; iOS rounds the corners itself.
  ["maskable-512.png", 512, tile({ radius: 0, scale: 0.8 })],
  ["apple-touch-icon.png", 180, tile({ radius: 0, scale: 0.95 })],
  ["badge-96.png", 96, svg(bulb("#fff"), "7 8 50 50")],
];

await mkdir(folder, { recursive: true });
await writeFile(new URL("icon.svg", folder), rounded);

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  for (const [name, size, picture] of pictures) {
    await page.setViewportSize({ width: size, height: size });
    await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${picture}`);
    await page.screenshot({ path: fileURLToPath(new URL(name, folder)), omitBackground: true });
  }
} finally {
  await browser.close();
}
