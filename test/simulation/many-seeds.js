// Runs 10,000 seeds, or those that SEED or SEEDS names, in batches that share the cores.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";

const BATCH = 250;
const { SEED, SEEDS = "10000" } = process.env;
const [last, first = 1] = (SEED ? [SEED, SEED] : SEEDS.split("-")).map(Number).reverse();
let next = first;

async function runBatches() {
  while (next <= last) {
    const env = { ...process.env, SEEDS: `${next}-${Math.min(last, next + BATCH - 1)}` };
    next += BATCH;
    const child = spawn("npx", ["vitest", "run", "test/simulation", "--reporter=dot"], {
      env,
      stdio: "inherit",
    });
    const [code] = await once(child, "exit");
    if (code !== 0) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, runBatches));
console.log(`Seeds ${first} to ${last}: ${process.exitCode ? "some failed" : "all passed"}.`);
