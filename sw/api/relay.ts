// The routes of Bulb's own relay, which docs/notifications.md describes.
import { SECOND } from "../model/clock.ts";
import type { Connection } from "./connection.ts";

/** The relay may itself wait 15 s for Zulip. */
const TIMEOUT_MS = 20 * SECOND;

/** What a device keeps of its subscription at a relay. */
export interface RelayReceipt {
  relay: string;
  id: string;
  token: string;
}

export interface RelayRequest {
  server: string;
  email: string;
  apiKey: string;
  subscription: PushSubscriptionJSON;
  hideText: boolean;
}

type Fetch = Connection["fetch"];

export class RelayError extends Error {
  override readonly name = "RelayError";

  /** `status` is absent when no answer came. */
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

/** Whether the relay has no subscription that this receipt can open. */
export function isUnknownToRelay(error: unknown): boolean {
  return error instanceof RelayError && [401, 404, 410].includes(error.status ?? 0);
}

export async function callRelay(fetch: Fetch, relay: string, path: string, init?: RequestInit) {
  const response = await fetch(relay + path, {
    ...init,
    // A redirect would carry the API key to a host that the user never agreed to.
    redirect: "error",
    credentials: "omit",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new RelayError(`The relay at ${new URL(relay).host} could not be reached.`);
  });
  const body = Object(await response.json().catch(() => null)) as Record<string, unknown>;
  if (response.ok) return body;
  // A refusal with no reason is a proxy's, and says nothing of the subscription.
  throw typeof body.error === "string"
    ? new RelayError(body.error, response.status)
    : new RelayError(`No Bulb relay answered at ${relay} (HTTP ${response.status}).`);
}

export async function subscribeAtRelay(fetch: Fetch, relay: string, request: RelayRequest) {
  const { id, token } = await callRelay(fetch, relay, "push/subscriptions", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(request),
  });
  if (typeof id === "string" && typeof token === "string") return { relay, id, token };
  throw new RelayError(`No Bulb relay answered at ${relay}.`);
}

/** Reads a subscription, removes it, or posts to its `/test`. */
export function callSubscription(
  fetch: Fetch,
  { relay, id, token }: RelayReceipt,
  method: "GET" | "DELETE" | "POST",
  suffix = "",
) {
  return callRelay(fetch, relay, `push/subscriptions/${encodeURIComponent(id)}${suffix}`, {
    method,
    headers: { Authorization: `Bearer ${token}` },
  });
}
