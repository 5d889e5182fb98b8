import { type Clock, systemClock } from "../../sw/model/clock.ts";
import { serve } from "./http/serve.ts";
import { createOrg } from "./org/org.ts";
import type { Org } from "./org/types.ts";
import type { Random } from "./random.ts";
import { LARGE, seedCrowd, USUAL } from "./seed/crowd.ts";
import { seedEmpty } from "./seed/empty.ts";
import { seedLively } from "./seed/lively.ts";
import { seedStill } from "./seed/still.ts";
import type { FeatureLevel } from "./wire/realm.ts";

export { LOGINS } from "./logins.ts";

const SEEDS = {
  lively: seedLively,
  still: seedStill,
  large: (org) => seedCrowd(org, LARGE),
  usual: (org) => seedCrowd(org, USUAL),
  empty: seedEmpty,
} satisfies Record<string, (org: Org) => void>;

export type DemoMode = keyof typeof SEEDS;

export interface DemoOptions {
  /** Where clients reach the demo, as in "http://127.0.0.1:8081". */
  origin: string;
  mode: DemoMode;
  clock?: Clock;
  random?: Random;
  /** The Zulip version to stand in for: 9.0, 10.0 (the default) or 12.0. */
  featureLevel?: FeatureLevel;
}

export interface Demo {
  fetch: (request: Request) => Promise<Response>;
  /** Forgets every event queue, and ends the polls that are open. */
  expireQueues: () => void;
  /** Ends open polls and cancels all timers. */
  stop: () => void;
  /** The whole state, for tests to compare a client with. */
  org: Org;
}

/** A small Zulip server that lives in memory. See docs/demo.md. */
export function createDemo(options: DemoOptions): Demo {
  const { origin, mode, clock = systemClock, random = Math.random, featureLevel = 371 } = options;
  const org = createOrg({ origin, clock, random, level: featureLevel });
  SEEDS[mode](org);
  const expireQueues = () => {
    for (const queue of org.queues.values()) queue.close();
  };
  return {
    org,
    fetch: (request) => serve(org, request),
    expireQueues,
    stop() {
      expireQueues();
      for (const cancel of org.timers) cancel();
    },
  };
}
