import { htmlResponse, jsonResponse } from "../../server/demo/http/responses.ts";
import { type Clock, MINUTE, SECOND, sleep, systemClock } from "../../sw/model/clock.ts";

export type Handler = (request: Request) => Promise<Response>;

export interface LoggedRequest {
  method: string;
  /** Without the /api/v1 prefix. */
  path: string;
  url: string;
  /** The query and the form, as strings. */
  params: Record<string, string>;
  /** The address that the request authenticated with. */
  email: string | undefined;
  at: number;
  fault?: Fault;
  /** Set once the request has been answered. */
  status?: number;
}

/** "POST /messages" exactly, a pattern over that form, or a test. It never matches a preflight. */
export type Matcher = string | RegExp | ((request: LoggedRequest) => boolean);

export type Fault =
  /** The server never sees the request. */
  | "drop-request"
  /** The server acts, but the client sees a network error. */
  | "drop-answer"
  /** A 502 with no CORS header, before or after the server acts. */
  | "bad-gateway"
  | "bad-gateway-after"
  /** A 429. */
  | "rate-limit"
  /** A 200 with a login page. */
  | "captive-portal"
  /** The server acts, and half of its answer arrives. */
  | "truncated-json";

export interface Hold {
  /** Resolves when a request has run into the hold. */
  reached: Promise<LoggedRequest>;
  release(): void;
}

interface Rule {
  matcher: Matcher;
  times: number;
  apply(entry: LoggedRequest, next: () => Promise<Response>): Promise<Response>;
}

/** An unreliable network in front of a handler. A lost connection is a rejection, as in fetch. */
export class Faults {
  readonly log: LoggedRequest[] = [];
  readonly #handler: Handler;
  readonly #clock: Clock;
  readonly #openRequests = new Set<AbortController>();
  readonly #releases = new Set<() => void>();
  #rules: Rule[] = [];
  #isOffline = false;

  constructor(handler: Handler, clock: Clock = systemClock) {
    this.#handler = handler;
    this.#clock = clock;
  }

  readonly fetch: Handler = async (request) => {
    const { url, method, headers } = request;
    const body = method === "GET" || method === "HEAD" ? null : await request.arrayBuffer();
    const entry = describeRequest(request, body, this.#clock.now());
    const isPreflight = method === "OPTIONS";
    if (!isPreflight) this.log.push(entry);
    if (this.#isOffline) {
      entry.fault = "drop-request";
      throw networkError();
    }
    request.signal.throwIfAborted();

    const connection = new AbortController();
    const abort = () => connection.abort(request.signal.reason);
    request.signal.addEventListener("abort", abort);
    const init = { method, headers, body, signal: connection.signal };
    const next = () => this.#handler(new Request(url, init));
    const rule = this.#rules.find(
      ({ times, matcher }) => !isPreflight && times > 0 && matches(matcher, entry),
    );
    if (rule) rule.times--;
    this.#openRequests.add(connection);
    try {
      const response = await new Promise<Response>((resolve, reject) => {
        connection.signal.addEventListener("abort", () => reject(connection.signal.reason));
        (rule ? rule.apply(entry, next) : next()).then(resolve, reject);
      });
      entry.status = response.status;
      return response;
    } finally {
      request.signal.removeEventListener("abort", abort);
      this.#openRequests.delete(connection);
    }
  };

  /** The logged requests that match. */
  requests(matcher: Matcher): LoggedRequest[] {
    return this.log.filter((entry) => matches(matcher, entry));
  }

  /** Makes the next `times` matching requests fail. `retryAfter` is in seconds. */
  fail(matcher: Matcher, fault: Fault, { times = 1, retryAfter = 2.5 } = {}): void {
    this.#add(matcher, times, (entry, next) => {
      entry.fault = fault;
      return applyFault(fault, next, retryAfter);
    });
  }

  /** Answers matching requests in the server's place. */
  answer(matcher: Matcher, respond: () => Response, { times = 1 } = {}): void {
    this.#add(matcher, times, async () => respond());
  }

  /** Delays the request on its way to the server, or the answer on its way back. */
  delay(matcher: Matcher, ms: number, stage: "request" | "answer" = "request", times = 1): void {
    this.#pause(matcher, times, stage, () => sleep(this.#clock, ms));
  }

  /** Holds the next matching request, or its answer. It still lands if the client gives up. */
  hold(matcher: Matcher, stage: "request" | "answer" = "request"): Hold {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    this.#releases.add(release);
    const reached = new Promise<LoggedRequest>((resolve) => {
      this.#pause(matcher, 1, stage, (entry) => {
        resolve(entry);
        return released;
      });
    });
    return { reached, release };
  }

  /** Refuses each user's requests past a limit, as a stock server does. Polls count apart. */
  limitRate(perMinute = 200): void {
    const history = new Map<string, number[]>();
    const isAuthenticated = ({ email }: LoggedRequest) => email !== undefined;
    this.#add(isAuthenticated, Infinity, async (entry, next) => {
      const key = `${entry.email} ${entry.path === "/events"}`;
      const recent = (history.get(key) ?? []).filter((at) => at > entry.at - MINUTE);
      if (recent.length >= perMinute) {
        entry.fault = "rate-limit";
        return rateLimited((recent[0]! + MINUTE - entry.at) / SECOND);
      }
      history.set(key, [...recent, entry.at]);
      return next();
    });
  }

  /** Going offline also cuts the requests that are open. */
  setOffline(isOffline: boolean): void {
    this.#isOffline = isOffline;
    if (isOffline) for (const connection of this.#openRequests) connection.abort(networkError());
  }

  /** Ends every fault, and releases what is held. */
  heal(): void {
    this.#isOffline = false;
    this.#rules = [];
    for (const release of this.#releases) release();
    this.#releases.clear();
  }

  /** The newest rule that matches a request is the one that applies. */
  #add(matcher: Matcher, times: number, apply: Rule["apply"]): void {
    this.#rules = [{ matcher, times, apply }, ...this.#rules.filter((rule) => rule.times > 0)];
  }

  #pause(
    matcher: Matcher,
    times: number,
    stage: string,
    wait: (entry: LoggedRequest) => Promise<void>,
  ) {
    this.#add(matcher, times, async (entry, next) => {
      if (stage === "request") await wait(entry);
      const response = await next();
      if (stage === "answer") await wait(entry);
      return response;
    });
  }
}

/** What one fault makes of a request that `next` would pass to the server. */
export async function applyFault(fault: Fault, next: () => Promise<Response>, retryAfter = 2.5) {
  const badGateway = () => htmlResponse("<h1>502 Bad Gateway</h1>", 502, {});
  switch (fault) {
    case "drop-request":
      throw networkError();
    case "drop-answer":
      await next();
      throw networkError();
    case "bad-gateway":
      return badGateway();
    case "bad-gateway-after":
      await next();
      return badGateway();
    case "rate-limit":
      return rateLimited(retryAfter);
    case "captive-portal":
      return htmlResponse("<!doctype html><title>Guest Wi-Fi</title><p>Accept the terms.</p>", 200);
    case "truncated-json": {
      const response = await next();
      const text = await response.text();
      return new Response(text.slice(0, text.length / 2), response);
    }
  }
}

export function networkError(): TypeError {
  return new TypeError("fetch failed");
}

function rateLimited(seconds: number): Response {
  const error = { result: "error", msg: "API usage exceeded rate limit", code: "RATE_LIMIT_HIT" };
  return jsonResponse({ ...error, "retry-after": seconds }, 429, { "retry-after": `${seconds}` });
}

function matches(matcher: Matcher, entry: LoggedRequest): boolean {
  if (typeof matcher === "function") return matcher(entry);
  const line = `${entry.method} ${entry.path}`;
  return typeof matcher === "string" ? line === matcher : matcher.test(line);
}

function describeRequest(request: Request, body: ArrayBuffer | null, at: number): LoggedRequest {
  const url = new URL(request.url);
  const isForm = request.headers.get("content-type")?.includes("x-www-form-urlencoded");
  const form = new URLSearchParams(isForm && body ? Buffer.from(body).toString() : "");
  const basic = request.headers.get("authorization")?.match(/^Basic (.+)/)?.[1];
  return {
    method: request.method,
    path: url.pathname.replace(/^\/api\/v1/, ""),
    url: request.url,
    params: Object.fromEntries([...url.searchParams, ...form]),
    email: basic && Buffer.from(basic, "base64").toString().split(":")[0],
    at,
  };
}
