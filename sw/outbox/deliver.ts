import { isRefusal, ZulipError } from "../api/errors.ts";
import { DAY, MINUTE, sleep } from "../model/clock.ts";
import { isEqual } from "../model/equal.ts";
import type { Attempt, Intent, Refusal } from "../model/intents.ts";
import { until } from "../sync/bell.ts";
import type { Session } from "../sync/session.ts";
import { onceOnly, type OnceOnly } from "./once-only.ts";
import { RefusedError } from "./refused.ts";
import { performRepeatable } from "./repeatable.ts";

/** A stock server gives up on a request after 55 s, so by now it has landed or never will. */
export const LANDING_MS = MINUTE;
const ASK_AFTER_MS = 7 * DAY;

/** Takes intents through their states, a step at a time, with each step on disk before the next. */
export class Deliverer {
  /**
   * For each attempt whose outcome is unknown, a signal that aborts once it can no longer land.
   * These run on timers from the failure or the worker's start: the device's clock may be wrong.
   */
  readonly #landings = new Map<string, AbortSignal>();
  #isFirstLook = true;

  constructor(private readonly session: Session) {}

  /** Starts the wait for the attempts that an earlier worker left open. */
  noteAttempts(intents: readonly Intent[]): void {
    if (!this.#isFirstLook) return;
    this.#isFirstLook = false;
    for (const { id, state, attempt } of intents)
      if (state === "sending" && attempt) this.#landing(id);
  }

  /** Throws if the step should be tried again later. */
  async advance(intent: Intent, cancelled?: AbortSignal): Promise<void> {
    const once = onceOnly(this.session, intent);
    if (once && intent.attempt) return this.#learnOutcome(intent, once, intent.attempt);
    try {
      if (once) await this.#attempt(intent, once);
      else if (await this.#claim(intent)) {
        await performRepeatable(this.session, intent.action, cancelled);
        await this.#finish(intent);
      }
    } catch (error) {
      if (error instanceof RefusedError) return this.refuse(intent.id, error.refusal);
      if (isRefusal(error))
        return this.refuse(intent.id, { cause: "server", reason: error.message });
      throw error;
    }
  }

  refuse(id: string, refusal: Refusal): Promise<void> {
    return this.#update(id, { state: "refused", attempt: undefined, refusal });
  }

  async #attempt(intent: Intent, once: OnceOnly): Promise<void> {
    if (
      intent.action.kind === "send" &&
      this.session.env.clock.now() - intent.createdAt > ASK_AFTER_MS
    ) {
      const reason = "This message has waited for over a week. Do you still want to send it?";
      throw new RefusedError({ cause: "old", reason });
    }
    // This request also proves that the connection works, right before the one that counts.
    const attempt = await once.prepare();
    if (!(await this.#claim(intent, attempt))) return;
    try {
      await this.#finish(intent, await once.perform(attempt));
    } catch (error) {
      if (!(error instanceof ZulipError)) this.#landing(intent.id);
      else if (!isRefusal(error))
        await this.#update(intent.id, { state: "waiting", attempt: undefined });
      throw error;
    }
  }

  /** Looks for what the attempt created. Only a look made after it could last land proves a miss. */
  async #learnOutcome(intent: Intent, once: OnceOnly, attempt: Attempt): Promise<void> {
    const landing = this.#landing(intent.id);
    const isFinal = landing.aborted;
    const resultId = await once.find(attempt);
    if (resultId === undefined && !isFinal) return until(landing);
    if (resultId === undefined)
      await this.#update(intent.id, { state: "waiting", attempt: undefined });
    else await this.#finish(intent, resultId);
    this.#landings.delete(intent.id);
  }

  #landing(id: string): AbortSignal {
    const known = this.#landings.get(id);
    if (known) return known;
    const controller = new AbortController();
    void sleep(this.session.env.clock, LANDING_MS, this.session.signal).then(() =>
      controller.abort(),
    );
    this.#landings.set(id, controller.signal);
    return controller.signal;
  }

  /** Freezes the intent, unless the user has changed it or taken it back since it was read. */
  #claim(intent: Intent, attempt?: Attempt): Promise<boolean> {
    return this.session.writeOwned(async (tx) => {
      if (!isEqual(await tx.get("intents", intent.id), intent)) return false;
      if (intent.state === "waiting")
        tx.put("intents", intent.id, { ...intent, state: "sending", attempt });
      return true;
    });
  }

  #finish({ id, action }: Intent, resultId?: number): Promise<void> {
    return this.session.writeOwned(async (tx) => {
      // An echo may have settled it already.
      const intent = await tx.get("intents", id);
      if (!intent) return;
      tx.put("intents", id, { ...intent, state: "done", resultId });
      if (action.kind === "send" && resultId !== undefined) {
        const at = this.session.env.clock.now();
        tx.put("deliveries", id, { messageId: resultId, isEchoed: false, at });
      }
    });
  }

  #update(id: string, changes: Partial<Intent>): Promise<void> {
    return this.session.writeOwned(async (tx) => {
      const intent = await tx.get("intents", id);
      if (intent) tx.put("intents", id, { ...intent, ...changes });
    });
  }
}
