// Shows that the simulation can fail: each sabotage must be caught by one of the first 200 seeds.
import { spawnSync } from "node:child_process";
import { SABOTAGES } from "./sabotages.js";

const command = [
  "vitest",
  "run",
  "test/simulation",
  "--config",
  "test/simulation/sabotage.config.ts",
];

for (const name of Object.keys(SABOTAGES)) {
  const env = { ...process.env, SABOTAGE: name, NO_COLOR: "1" };
  const { stderr } = spawnSync("npx", [...command, "--root", ".", "--bail", "1"], {
    env,
    encoding: "utf8",
  });
  const [, seed, check] = /Seed (\d+) failed.*\n(.*?): expected/.exec(stderr) ?? [];
  console.log(`${name}: ${seed ? `caught by seed ${seed} (${check})` : `NOT CAUGHT\n${stderr}`}`);
  if (!seed) process.exitCode = 1;
}
