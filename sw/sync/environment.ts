import type { Connection } from "../api/connection.ts";
import type { Clock } from "../model/clock.ts";
import type { Random } from "../model/random.ts";
import type { Notice } from "../protocol.ts";

/** All that the engine takes from the world but IndexedDB, so that tests can stand in for it. */
export interface Environment {
  clock: Clock;
  random: Random;
  fetch: Connection["fetch"];
  /** Runs `task` once no other worker holds the lock, unless `signal` aborts first. */
  withLock(name: string, signal: AbortSignal, task: () => Promise<void>): Promise<void>;
  notify(notice: Notice): void;
}
