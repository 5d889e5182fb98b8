// SEEDS=N runs seeds 1 to N, SEEDS=M-N a span of them, and SEED=N one, with a trace if it fails.
import { test } from "vitest";
import { simulate } from "./simulate.ts";

const { SEED, SEEDS = "200" } = process.env;
const [last = 0, first = 1] = (SEED ? [SEED, SEED] : SEEDS.split("-")).map(Number).reverse();
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);

test.each(seeds)("nothing is lost, doubled or stale under the faults of seed %i", simulate);
