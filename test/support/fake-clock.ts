import type { Clock } from "../../sw/model/clock.ts";

export interface FakeClock extends Clock {
  /** Moves time on. Timers fire in order, and the work that each starts runs before the next. */
  advance(ms: number): Promise<void>;
  /** When the next timer is due, if there is one. */
  nextTimerAt(): number | undefined;
}

/** Lets promises, and the tasks that fake-indexeddb queues, run. */
async function runPendingWork(): Promise<void> {
  for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setImmediate(resolve));
}

/** A clock that stands still until told. `settle` waits for the work that a timer set off. */
export function createFakeClock(
  start = Date.UTC(2026, 0, 15, 12),
  settle = runPendingWork,
): FakeClock {
  let now = start;
  const timers = new Set<{ at: number; callback: () => void }>();
  const next = () => [...timers].sort((a, b) => a.at - b.at).at(0);
  return {
    now: () => now,
    nextTimerAt: () => next()?.at,
    setTimer(ms, callback) {
      const timer = { at: now + Math.max(0, ms), callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    async advance(ms) {
      const end = now + ms;
      await settle();
      for (let timer = next(); timer && timer.at <= end; timer = next()) {
        timers.delete(timer);
        now = Math.max(now, timer.at);
        timer.callback();
        await settle();
      }
      now = Math.max(now, end);
    },
  };
}
