// Runs the simulation on an engine with one safeguard taken out, which SABOTAGE names.
import { mergeConfig } from "vitest/config";
import config from "../../vite.config.ts";
import { SABOTAGES } from "./sabotages.js";

const { file, from, to } = SABOTAGES[process.env.SABOTAGE];

function transform(code: string, id: string) {
  if (!id.endsWith(file)) return undefined;
  if (!code.includes(from)) throw new Error(`${file} no longer holds: ${from}`);
  return code.replace(from, to);
}

export default mergeConfig(config, { plugins: [{ name: "sabotage", enforce: "pre", transform }] });
