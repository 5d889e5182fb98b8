import { DAY, MINUTE, SECOND, type Clock } from "../../sw/model/clock.ts";

/** docs/deploying.md states these. */
export const LIMITS = {
  bodyBytes: 8192,
  devicesPerAccount: 20,
  /** Only refused requests count, since a whole office may share one address. */
  refusalsPerAddress: 60,
  subscriptionsPerAccount: 30,
  testsPerDevice: 6,
  waitingPushesPerDevice: 100,
  /** How long a push is worth delivering, here and at the push service. */
  pushLifetime: DAY,
};

/** A request that the relay turns down, with the answer to give. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 409 | 410 | 413 | 429 | 502,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** Allows each key a burst of `perMinute` requests, and that many a minute thereafter. */
export class RateLimit {
  /** For each key, when its allowance will be whole again. */
  readonly #restoredAt = new Map<string, number>();
  readonly #cost: number;
  #sweptAt = 0;

  constructor(
    private readonly perMinute: number,
    private readonly what: string,
    private readonly clock: Clock,
  ) {
    this.#cost = Math.floor(MINUTE / perMinute);
  }

  /** @throws Refusal when `key` has used up its allowance. */
  check(key: string): void {
    const nextAt = (this.#restoredAt.get(key) ?? 0) + this.#cost - MINUTE;
    const wait = Math.ceil((nextAt - this.clock.now()) / SECOND);
    if (wait <= 0) return;
    const reason = `The limit is ${this.perMinute} ${this.what} a minute. Try again in ${wait} s.`;
    throw new Refusal(429, reason, { "Retry-After": String(wait) });
  }

  charge(key: string): void {
    const now = this.clock.now();
    this.#sweep(now);
    const restoredAt = Math.max(now, this.#restoredAt.get(key) ?? now) + this.#cost;
    this.#restoredAt.set(key, Math.min(restoredAt, now + MINUTE));
  }

  take(key: string): void {
    this.check(key);
    this.charge(key);
  }

  #sweep(now: number): void {
    if (now - this.#sweptAt < MINUTE) return;
    this.#sweptAt = now;
    for (const [key, time] of this.#restoredAt) if (time <= now) this.#restoredAt.delete(key);
  }
}
