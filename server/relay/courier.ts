import { describeError } from "../../sw/api/errors.ts";
import { backoffDelay, MINUTE, sleep, type Clock } from "../../sw/model/clock.ts";
import {
  encodePayload,
  MAX_WITHDRAWN_IDS,
  type Notice,
} from "../../sw/model/notifications-payload.ts";
import type { Log } from "../log.ts";
import type { PushQueue } from "./push-queue.ts";
import type { Device, Registry } from "./registry.ts";
import type { Outcome, PushSender } from "./web-push.ts";

const MAX_RETRY_DELAY = 10 * MINUTE;

export interface CourierContext {
  registry: Registry;
  queue: PushQueue;
  sender: PushSender;
  clock: Clock;
  log: Log;
  signal: AbortSignal;
  /** The push service says that the subscription has ended. */
  onGone(device: Device): Promise<void>;
}

/** Delivers each device's waiting pushes in order. One that is stuck holds up no other device. */
export class Courier {
  readonly #rounds = new Map<string, Promise<void>>();

  constructor(private readonly context: CourierContext) {}

  wake(deviceId: string): void {
    if (this.#rounds.has(deviceId)) return;
    // Begun on the next tick, so that the round is listed before it can end.
    const round = Promise.resolve().then(() => this.#drain(deviceId));
    this.#rounds.set(deviceId, round);
  }

  /** Resolves once no push is in flight. */
  async settle(): Promise<void> {
    await Promise.all(this.#rounds.values());
  }

  /** Tries one push, once. */
  async send(device: Device, notice: Notice, lifetime: number): Promise<Outcome> {
    const { registry, queue, sender, log } = this.context;
    const account = registry.account(device.accountId);
    if (!account) return { type: "gone" };
    const { server, userId } = account;
    const withdrawnIds = queue.withdrawnIds(device.id).slice(0, MAX_WITHDRAWN_IDS);
    const hidden = device.hideText ? { text: undefined } : {};
    const body = encodePayload({ ...notice, ...hidden, server, userId, withdrawnIds });
    const urgency = notice.type === "summary" ? "normal" : "high";

    const outcome = await sender.send(device.subscription, { body, lifetime, urgency });
    if (outcome.type === "accepted") queue.forgetWithdrawn(device.id, withdrawnIds);
    else if (outcome.type === "gone") await this.context.onGone(device);
    else {
      const service = new URL(device.subscription.endpoint).host;
      const event = outcome.type === "retry" ? "push delayed" : "push rejected";
      log(event, { account: account.id, service, reason: outcome.reason });
    }
    return outcome;
  }

  async #drain(deviceId: string): Promise<void> {
    const { registry, queue, clock, log, signal } = this.context;
    try {
      for (let failures = 0; !signal.aborted;) {
        const push = queue.next(deviceId);
        const device = push && registry.device(deviceId);
        if (!push || !device) return;
        const lifetime = push.expiresAt - clock.now();
        const outcome = lifetime > 0 ? await this.send(device, push.notice, lifetime) : undefined;
        if (outcome?.type === "retry") {
          const delay = backoffDelay(++failures, Math.random, MAX_RETRY_DELAY);
          await sleep(clock, Math.max(outcome.wait, delay), signal);
        } else {
          queue.remove(push.id);
          failures = 0;
        }
      }
    } catch (error) {
      log("delivery failed", { error: describeError(error) });
    } finally {
      this.#rounds.delete(deviceId);
    }
  }
}
