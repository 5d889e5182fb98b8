// Browsers end a worker after 30 s with no event, and one event can hold it for only a minute or
// so. Windows therefore ping without a break, and each ping holds a lease that overlaps the next.
import { finishRemovals } from "./accounts.ts";
import type { Answers } from "./answers.ts";
import type { Engine } from "./engine.ts";
import { MINUTE, SECOND, sleep } from "./model/clock.ts";
import type { Pulse } from "./protocol.ts";
import type { AccountChanges } from "./store/schema.ts";

const LEASE_MS = 45 * SECOND;
const PING_ANSWER_MS = 20 * SECOND;
/** If no new version has taken over by then, this one goes back to work. */
const RETIREMENT_MS = 20 * SECOND;
/** Time to wait out one unknown outcome, within what Chromium allows a sync event. */
const BACKGROUND_SYNC_MS = 2.5 * MINUTE;

/** Runs the engine for as long as anything holds a lease. */
export class Leases {
  #held = 0;
  #retirement = new AbortController();
  readonly #lifeLock: Promise<string>;

  constructor(
    private readonly engine: Engine,
    /** Takes a lock that is never released, and gives its name. */
    holdLifeLock: () => Promise<string>,
  ) {
    this.#lifeLock = holdLifeLock();
  }

  /** Keeps the engine running until the promise that it returns has resolved. */
  async hold(ms = LEASE_MS, endEarly?: () => Promise<unknown>): Promise<void> {
    const { signal } = this.#retirement;
    if (signal.aborted) return;
    const { engine } = this;
    const lease = new AbortController();
    const end = () => lease.abort();
    signal.addEventListener("abort", end);
    const started = engine.start();
    if (this.#held++ === 0) {
      finishRemovals(engine).catch((error: unknown) => engine.report("logout", error));
    }
    if (endEarly) started.then(endEarly).then(end, end);
    else started.catch((error: unknown) => engine.report("start", error));
    await sleep(engine.env.clock, ms, lease.signal);
    signal.removeEventListener("abort", end);
    if (--this.#held === 0) engine.stop();
  }

  /** For Background Sync, where a rejection makes the browser try again later. */
  async flushOutboxes(): Promise<void> {
    const outcome = { isEmpty: false };
    await this.hold(BACKGROUND_SYNC_MS, async () => {
      outcome.isEmpty = await this.engine.drainOutboxes();
    });
    if (!outcome.isEmpty) throw new Error("Some changes are still waiting.");
  }

  get answers() {
    const { clock } = this.engine.env;
    return {
      hello: async () => {
        await this.engine.refresh();
        return this.#pulse({ intents: "all", drafts: "all" });
      },
      ping: async () => {
        await sleep(clock, PING_ANSWER_MS, this.#retirement.signal);
        return this.#pulse({ intents: "all" });
      },
      retire: () => {
        this.#retirement.abort();
        this.engine.stop();
        clock.setTimer(RETIREMENT_MS, () => (this.#retirement = new AbortController()));
        return Promise.resolve();
      },
    } satisfies Partial<Answers>;
  }

  /** A tab can close between a write and its nudge, so `unannounced` is looked at regardless. */
  async #pulse(unannounced: AccountChanges): Promise<Pulse> {
    for (const session of this.engine.sessions) session.noteChanges(unannounced);
    return { lifeLock: await this.#lifeLock, statuses: this.engine.statuses };
  }
}
