import { hasStatus } from "../api/errors.ts";
import { SECOND, sleep, type Clock } from "../model/clock.ts";
import { Bell, until } from "./bell.ts";

// A burst and a steady rate that together make 50 requests in any minute, a quarter of the limit.
const BURST = 20;
const REFILL_MS = 2 * SECOND;

/** Background work gives way to the user's requests, but not to one that hangs. */
const LONGEST_YIELD_MS = 5 * SECOND;
const DEFAULT_RETRY_AFTER_MS = 10 * SECOND;

/** Keeps an account's requests within the server's rate limit. Polls are counted apart. */
export class Pacer {
  #allowance = BURST;
  #foregroundCount = 0;
  #pause = Promise.resolve();
  #line = Promise.resolve();
  readonly #refilled: Bell;
  readonly #idle: Bell;

  constructor(
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {
    this.#refilled = new Bell(signal);
    this.#idle = new Bell(signal);
  }

  async foreground<Result>(request: () => Promise<Result>): Promise<Result> {
    this.#foregroundCount++;
    try {
      return await this.#run(request);
    } finally {
      if (--this.#foregroundCount === 0) this.#idle.ring();
    }
  }

  async background<Result>(request: () => Promise<Result>): Promise<Result> {
    await (this.#line = this.#line.then(() => this.#takeTurn()));
    return this.#run(request);
  }

  async #takeTurn(): Promise<void> {
    if (this.#allowance === 0) await until(this.#refilled.signal);
    if (this.#foregroundCount > 0) await sleep(this.clock, LONGEST_YIELD_MS, this.#idle.signal);
    await this.#pause;
    if (this.#allowance-- === BURST) void this.#refill();
  }

  async #refill(): Promise<void> {
    while (this.#allowance < BURST && !this.signal.aborted) {
      await sleep(this.clock, REFILL_MS, this.signal);
      this.#allowance++;
      this.#refilled.ring();
    }
  }

  async #run<Result>(request: () => Promise<Result>): Promise<Result> {
    await this.#pause;
    try {
      return await request();
    } catch (error) {
      if (hasStatus(error, 429)) {
        this.#pause = sleep(this.clock, error.retryAfterMs ?? DEFAULT_RETRY_AFTER_MS, this.signal);
      }
      throw error;
    }
  }
}
