import type { Refusal } from "../model/intents.ts";

/** Bulb's own reason why an intent cannot go as it is. */
export class RefusedError extends Error {
  override readonly name = "RefusedError";

  constructor(readonly refusal: Refusal) {
    super(refusal.reason);
  }
}
