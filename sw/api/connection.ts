import * as v from "valibot";
import { MINUTE, SECOND, type Clock } from "../model/clock.ts";
import { NetworkError, ZulipError } from "./errors.ts";

export interface Credentials {
  /** The login address. The `email` in a user's profile may be a stand-in that cannot log in. */
  email: string;
  apiKey: string;
}

/** All that a request needs. Copy it with another `signal` or `timeoutMs` to vary one call. */
export interface Connection {
  /** The origin that the user typed, which may differ from the server's own `realm_url`. */
  server: string;
  credentials?: Credentials;
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  clock: Clock;
  signal?: AbortSignal;
  timeoutMs?: number;
}

/** Strings travel as they are, `undefined` is left out, and the rest is sent as JSON. */
export type Params = Record<string, unknown>;

type Method = "GET" | "POST" | "PATCH" | "DELETE";

/** Several times the largest honest answer, the register of a very large organization. */
export const MAX_ANSWER_BYTES = 100 * 2 ** 20;

const Success = v.object({ result: v.literal("success") });
const Failure = v.object({
  result: v.literal("error"),
  msg: v.string(),
  code: v.fallback(v.string(), "BAD_REQUEST"),
  // The Retry-After header is invisible to other origins.
  "retry-after": v.fallback(v.optional(v.number()), undefined),
});

export function authorization({ email, apiKey }: Credentials): string {
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${email}:${apiKey}`)))}`;
}

/**
 * Calls a route and checks its answer against `schema`. It throws a `ZulipError`, a
 * `NetworkError`, or the signal's reason once that has aborted, whatever the answer was.
 */
export async function call<Schema extends v.GenericSchema>(
  connection: Connection,
  method: Method,
  path: string,
  params: Params | FormData,
  schema: Schema,
): Promise<v.InferOutput<Schema>> {
  const { status, text } = await exchange(connection, method, path, params);
  const body = parseJson(text);
  if (status !== 200 || !v.is(Success, body)) throw errorFromAnswer(status, body);
  const parsed = v.safeParse(schema, body, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const field = v.getDotPath(parsed.issues[0]) ?? "body";
  throw new NetworkError(`The server's answer has an unexpected "${field}".`, "unreadable");
}

/** Calls a route whose answer says nothing but "done". */
export async function command(
  connection: Connection,
  method: Method,
  path: string,
  params: Params = {},
): Promise<void> {
  await call(connection, method, path, params, Success);
}

async function exchange(
  { server, credentials, fetch, clock, signal, timeoutMs = MINUTE }: Connection,
  method: Method,
  path: string,
  params: Params | FormData,
): Promise<{ status: number; text: string }> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const abort = () => controller.abort();
  const cancelTimeout = clock.setTimer(timeoutMs, abort);
  signal?.addEventListener("abort", abort);
  try {
    const form = params instanceof FormData ? params : encodeParams(params);
    const query = method === "GET" && form instanceof URLSearchParams ? form.toString() : "";
    const response = await fetch(`${server}/api/v1/${path}${query && "?"}${query}`, {
      method,
      // Zulip's CORS rules allow no other header, and no cookies.
      headers: credentials ? { Authorization: authorization(credentials) } : {},
      credentials: "omit",
      // Following a redirect could hand a password or key to another origin.
      redirect: "error",
      body: method === "GET" ? null : form,
      signal: controller.signal,
    });
    const text = await readText(response);
    signal?.throwIfAborted();
    return { status: response.status, text };
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof NetworkError) throw error;
    throw controller.signal.aborted
      ? new NetworkError("The server took too long to answer.", "timeout")
      : new NetworkError("The server could not be reached.", "unreachable");
  } finally {
    cancelTimeout();
    signal?.removeEventListener("abort", abort);
  }
}

function encodeParams(params: Params): URLSearchParams {
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined) continue;
    form.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  return form;
}

async function readText(response: Response): Promise<string> {
  const body: ReadableStream<Uint8Array> | null = response.body;
  if (!body) return "";
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = "";
  let bytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.length;
    if (bytes > MAX_ANSWER_BYTES) {
      void reader.cancel();
      throw new NetworkError("The server's answer is over 100 MiB.", "unreadable");
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function errorFromAnswer(status: number, body: unknown): Error {
  if (status >= 500) return new NetworkError(`The server failed with error ${status}.`, "server");
  const failure = v.safeParse(Failure, body);
  if (failure.success && status >= 400) {
    const { msg, code, "retry-after": seconds } = failure.output;
    return new ZulipError(msg, status, code, seconds === undefined ? undefined : seconds * SECOND);
  }
  // A proxy answers these two in HTML, without passing the request on.
  if (status === 413) return new ZulipError("This is too large for the server.", 413, "TOO_LARGE");
  if (status === 429) return new ZulipError("The server is busy.", 429, "RATE_LIMIT_HIT");
  // Any other status, 401 included, may be a captive portal's, and says nothing about the account.
  return new NetworkError("The answer did not come from Zulip.", "unreadable");
}
