// `npm run bench -- [MEASURE…] [--runs N] [--keep DIR]`. See docs/performance.md.
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { ensureChromium } from "../../scripts/browsers.js";
import { ensureBuilt } from "../../scripts/project.js";
import { arrival } from "./arrival.ts";
import { backlog } from "./backlog.ts";
import { bytes } from "./bytes.ts";
import { idle } from "./idle.ts";
import { login } from "./login.ts";
import { open } from "./open.ts";
import { scrolling } from "./scrolling.ts";
import { search } from "./search.ts";
import { slow } from "./slow.ts";
import type { Device } from "./support/device.ts";
import { stockedDevice, type Size } from "./support/stocked.ts";
import { switching } from "./switching.ts";
import { typing } from "./typing.ts";

/** Those that change the organization most come last. */
const USUAL = { bytes, login, open, slow, search, typing, arrival, switching, backlog };
/** These take four or five minutes each, so they run only when named. */
const LONG = { idle, scrolling };
const MEASURES = new Map(Object.entries({ ...LONG, ...USUAL }));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "8" }, keep: { type: "string" } },
});
const runs = Number(values.runs);
const wanted = positionals.length > 0 ? positionals : Object.keys(USUAL);
const unknown = wanted.find((name) => !MEASURES.has(name));
if (unknown !== undefined) refuse(`"${unknown}" is none of ${[...MEASURES.keys()].join(", ")}.`);
if (!Number.isInteger(runs) || runs < 1) refuse("--runs takes a whole number from 1.");

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

const devices = new Map<Size, Device>();

async function device(size: Size) {
  if (!devices.has(size)) devices.set(size, await stockedDevice(size, values.keep));
  return devices.get(size);
}

ensureBuilt();
await ensureChromium();
console.log(`${cpus().length} × ${cpus()[0].model}. Times are medians, unless marked.`);
try {
  for (const [name, measure] of MEASURES) {
    if (!wanted.includes(name)) continue;
    console.log(`\n${name}`);
    const start = performance.now();
    await measure({ device, runs });
    const seconds = Math.round((performance.now() - start) / 1000);
    console.log(`  (took ${seconds} s; load average ${loadavg()[0].toFixed(1)})`);
    for (const { link } of devices.values()) link.mode = "fast";
  }
} catch (error) {
  // Its servers would keep the process alive. Puppeteer closes its browsers on the way out.
  console.error(error);
  process.exit(1);
}
for (const each of devices.values()) await each.close();
if (positionals.length === 0)
  console.log(`\nFor the rest: npm run bench -- ${Object.keys(LONG).join(" ")}`);
