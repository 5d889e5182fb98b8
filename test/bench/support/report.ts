import type { Device } from "./device.ts";
import type { Size } from "./stocked.ts";

/** What a measure is given. */
export interface Bench {
  /** Scales how often each thing is repeated. */
  runs: number;
  /** Shared among the measures, each of which closes its tabs. It starts out on a fast link. */
  device(size: Size): Promise<Device>;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const median = (values: number[]) => percentile(values, 0.5);

export function figure(value: number, unit = "ms"): string {
  const maximumFractionDigits = value < 10 ? (unit === "×" ? 2 : 1) : 0;
  return `${value.toLocaleString("en", { maximumFractionDigits })}${/^\w/.test(unit) ? " " : ""}${unit}`;
}

export function print(name: string, result: string, target?: string, isMet?: boolean) {
  const verdict = target ? `  ${isMet ? "meets" : "MISSES"} ${target}` : "";
  console.log(`  ${name.padEnd(46)} ${result.padEnd(36)}${verdict}`.trimEnd());
}

/** Prints one figure, against the most that it should be. */
export function printFigure(name: string, value: number, unit: string, most?: number) {
  print(name, figure(value, unit), most && `${most} ${unit}`.replace(/ (?=\W)/, ""), value <= most);
}

/** Prints the median and 95th percentile of some times, against their targets. */
export function printTimes(name: string, times: number[], most: { median?; p95? } = {}) {
  const seen = { median: median(times), p95: percentile(times, 0.95) };
  const targets = Object.entries(most);
  print(
    name,
    `${figure(seen.median)}, p95 ${figure(seen.p95)} (n=${times.length})`,
    targets.map(([kind, ms]) => `${kind} ${figure(ms)}`).join(", "),
    targets.every(([kind, ms]) => seen[kind] <= ms),
  );
}
