/**
 * The media gateway: `GET /gateway/<encoded origin>/<path>?<query>`.
 *
 * Zulip lets other origins read its JSON but not its files, so the worker fetches those through
 * here. The gateway has no credentials of its own and stores nothing.
 */
import { SECOND } from "../../sw/model/clock.ts";
import { decodeSegments } from "./paths.ts";

const MEDIA_PATHS = [
  /^\/user_uploads\/./, // Thumbnails are under it too.
  /^\/thumbnail$/, // The thumbnails of messages from before Zulip 9.
  /^\/user_avatars\/./, // Custom emoji are under it too.
  /^\/avatar\/[^/]+(\/medium)?$/,
  /^\/static\/generated\/emoji\/./,
  /^\/static\/images\/./, // Default and system avatars.
];
const REQUEST_HEADERS = ["Accept", "Authorization", "If-Range", "Range"];
const RESPONSE_HEADERS = ["Accept-Ranges", "Content-Range", "ETag", "Last-Modified", "Retry-After"];
const PASSIVE_TYPES =
  /^((image|audio|video)\/[\w.-]+|image\/svg\+xml|application\/pdf|text\/plain)\s*(;[^,]*)?$/i;
const MAX_REDIRECTS = 3;
const ANSWER_TIMEOUT = 30 * SECOND;

/** A proxy in front may have decoded the origin and merged its slashes. */
const ROUTE = /^\/gateway\/(https?)(?::|%3A)(?:\/|%2F){1,2}([^/]+)(\/.*)$/i;

export async function gateway(request: Request, allowed: ReadonlySet<string>): Promise<Response> {
  if (request.method !== "GET") return refuse(405, "The gateway only reads.", { Allow: "GET" });

  const { pathname, search } = new URL(request.url);
  const [, scheme = "", host = "", path = ""] = ROUTE.exec(pathname) ?? [];
  const origin = `${scheme}://${decodeSegments(`/${host}`)?.[0] ?? ""}`.toLowerCase();
  if (!allowed.has(origin)) return refuse(403, "This host does not serve that Zulip server.");

  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), ANSWER_TIMEOUT);
  try {
    const signal = AbortSignal.any([request.signal, timeout.signal]);
    return await forward(new URL(origin + path + search), request.headers, signal);
  } catch {
    return timeout.signal.aborted
      ? refuse(504, "The Zulip server did not answer in time.")
      : refuse(502, "The Zulip server could not be reached.");
  } finally {
    // A long download may go on once it has begun.
    clearTimeout(timer);
  }
}

async function forward(first: URL, asked: Headers, signal: AbortSignal): Promise<Response> {
  const headers = pick(asked, REQUEST_HEADERS);
  headers.set("Accept-Encoding", "identity");

  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (url.origin !== first.origin) return refuse(404, "The file is not on the Zulip server.");
    if (!isMediaPath(url.pathname)) {
      // Zulip redirects to its login page when it does not accept the credentials.
      return refuse(403, redirects > 0 ? "Zulip withheld the file." : "That is not a media path.");
    }
    const answer = await fetch(url, { headers, signal, redirect: "manual" });
    const location = answer.headers.get("Location");
    if (!location || answer.status < 300 || answer.status >= 400) return defuse(answer);
    await answer.body?.cancel();
    url = new URL(location, url);
  }
  return refuse(404, "The Zulip server redirected too many times.");
}

function isMediaPath(pathname: string): boolean {
  return decodeSegments(pathname) !== undefined && MEDIA_PATHS.some((path) => path.test(pathname));
}

/** Anyone in an organization can upload a page or a script. Neither may run as the app. */
function defuse(answer: Response): Response {
  const headers = pick(answer.headers, RESPONSE_HEADERS);
  const type = answer.headers.get("Content-Type") ?? "";
  headers.set("Content-Type", PASSIVE_TYPES.test(type) ? type : "application/octet-stream");
  const filename = /;.*/.exec(answer.headers.get("Content-Disposition") ?? "")?.[0] ?? "";
  headers.set("Content-Disposition", `attachment${filename}`);
  headers.set("Content-Security-Policy", "default-src 'none'; sandbox");
  headers.set("Cross-Origin-Resource-Policy", "same-origin");
  headers.set("Cache-Control", "no-store");
  // fetch undoes any compression, and the stated length is then wrong.
  const length = answer.headers.get("Content-Length");
  if (length && !answer.headers.has("Content-Encoding")) headers.set("Content-Length", length);
  return new Response(answer.body, { status: answer.status, headers });
}

function pick(source: Headers, names: string[]): Headers {
  const headers = new Headers();
  for (const name of names) {
    const value = source.get(name);
    if (value !== null) headers.set(name, value);
  }
  return headers;
}

function refuse(status: number, error: string, headers: Record<string, string> = {}): Response {
  return Response.json({ error }, { status, headers: { "Cache-Control": "no-store", ...headers } });
}
