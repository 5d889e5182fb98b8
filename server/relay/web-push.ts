import { generateRequestDetails, getVapidHeaders } from "web-push";
import { describeError } from "../../sw/api/errors.ts";
import { HOUR, SECOND, type Clock } from "../../sw/model/clock.ts";
import { Gates } from "./gate.ts";
import type { Keys } from "./keys.ts";
import { lightFetch } from "./light-fetch.ts";
import { isAllowedEndpoint, type Subscription } from "./subscription.ts";

const TIMEOUT = 15 * SECOND;
const PUSHES_PER_SERVICE = 64;
/** A signature lasts 12 hours. Apple asks that it be renewed no more than hourly. */
const SIGNATURE_REUSE = 6 * HOUR;

export interface Push {
  body: string;
  /** How long the push service may hold it for a device that is off, in milliseconds. */
  lifetime: number;
  urgency: "normal" | "high";
}

export type Outcome =
  | { type: "accepted" }
  | { type: "gone" }
  | { type: "retry"; reason: string; wait: number }
  | { type: "rejected"; reason: string };

/** Hands encrypted messages to push services: https://www.rfc-editor.org/rfc/rfc8030 */
export class PushSender {
  readonly #gates = new Gates(PUSHES_PER_SERVICE);
  readonly #signatures = new Map<string, { header: string; madeAt: number }>();

  constructor(
    private readonly vapid: Keys["vapid"],
    private readonly pushHosts: readonly string[],
    private readonly clock: Clock,
  ) {}

  async send(subscription: Subscription, push: Push): Promise<Outcome> {
    // The list may have shrunk since the device subscribed.
    if (!isAllowedEndpoint(subscription.endpoint, this.pushHosts)) {
      return { type: "rejected", reason: "the push service is no longer allowed" };
    }
    const endpoint = new URL(subscription.endpoint);
    return this.#gates.of(endpoint.origin).run(() => this.#post(endpoint, subscription, push));
  }

  async #post(endpoint: URL, subscription: Subscription, push: Push): Promise<Outcome> {
    // The library's own sender insists on HTTPS, so it only builds the request.
    const { headers, body } = generateRequestDetails(subscription, push.body, {
      TTL: Math.ceil(push.lifetime / SECOND),
      urgency: push.urgency,
    });
    try {
      const answer = await lightFetch(endpoint.href, {
        method: "POST",
        headers: { ...headers, Authorization: this.#sign(endpoint.origin) },
        body: new Uint8Array(body),
        signal: AbortSignal.timeout(TIMEOUT),
      });
      return this.#judge(answer);
    } catch (error) {
      return { type: "retry", reason: describeError(error), wait: 0 };
    }
  }

  #judge({ ok, status, headers }: Response): Outcome {
    if (ok) return { type: "accepted" };
    if (status === 404 || status === 410) return { type: "gone" };
    const reason = `HTTP ${status}`;
    if (status !== 429 && status < 500) return { type: "rejected", reason };
    // Retry-After is a number of seconds or a date.
    const after = headers.get("Retry-After") ?? "0";
    const wait = Number(after) * SECOND || Date.parse(after) - this.clock.now();
    return { type: "retry", reason, wait: wait > 0 ? Math.min(wait, HOUR) : 0 };
  }

  #sign(audience: string): string {
    const now = this.clock.now();
    let signature = this.#signatures.get(audience);
    if (!signature || now - signature.madeAt > SIGNATURE_REUSE) {
      const { subject, publicKey, privateKey } = this.vapid;
      const headers = getVapidHeaders(audience, subject, publicKey, privateKey, "aes128gcm");
      signature = { header: headers.Authorization, madeAt: now };
      this.#signatures.set(audience, signature);
    }
    return signature.header;
  }
}
