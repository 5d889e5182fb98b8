import type { Org } from "../org/types.ts";
import { privateRoutes } from "../routes/index.ts";
import { loginRoutes } from "../routes/login.ts";
import { mediaRoutes } from "../routes/media.ts";
import { authenticate } from "./auth.ts";
import { ApiError, refuse } from "./errors.ts";
import { Params } from "./params.ts";
import { CORS, errorResponse, htmlResponse, jsonResponse } from "./responses.ts";
import { type Call, createRouter, type Match } from "./route.ts";

const API_PREFIX = "/api/v1";

/** The limit of the proxy in front of Zulip, which is lower than the one that Zulip states. */
const MAX_FILE_BYTES = 25 * 2 ** 20;

/** A body up to this size is read before it is refused, or a browser may never see the refusal. */
const MAX_BODY_BYTES = 128 * 2 ** 20;

const findOpen = createRouter(loginRoutes);
const findPrivate = createRouter(privateRoutes);
const findMedia = createRouter(mediaRoutes);

export async function serve(org: Org, request: Request): Promise<Response> {
  const url = new URL(request.url);
  try {
    if (url.pathname.startsWith(`${API_PREFIX}/`)) return await serveApi(org, request, url);
    return await serveMedia(org, request, url);
  } catch (error) {
    if (error instanceof ApiError) return errorResponse(error);
    throw error;
  }
}

async function serveApi(org: Org, request: Request, url: URL): Promise<Response> {
  const path = url.pathname.slice(API_PREFIX.length);
  const open = findOpen(path);
  const matches = open.length > 0 ? open : findPrivate(path).map(withLogin(org, request));
  if (matches.length === 0) refuse("Endpoint not found", {}, 404);

  const allowed = matches.map(({ method }) => method);
  const allow = { ...CORS, allow: allowed.join(", ") };
  // Routes that need no login refuse a preflight, so a browser cannot send them a key.
  if (request.method === "OPTIONS") return htmlResponse(null, open.length > 0 ? 405 : 204, allow);

  const match = matches.find(({ method }) => method === request.method);
  if (!match && path === "/events") return htmlResponse("<h1>405 Not Allowed</h1>", 405, {});
  if (!match) {
    const body = { result: "error", msg: "Method Not Allowed", allowed_methods: allowed };
    return htmlResponse(JSON.stringify(body), 405, allow);
  }

  const tooLarge = () => htmlResponse("<h1>413 Request Entity Too Large</h1>", 413);
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) return tooLarge();
  const params = await Params.from(request, url);
  if (params.files.some((file) => file.size > MAX_FILE_BYTES)) return tooLarge();
  const answer = await match.handler({ org, request, params, id: match.id, rest: match.rest });
  if (answer instanceof Response) return answer;
  const ignored = params.ignored();
  return jsonResponse({
    result: "success",
    msg: "",
    ...answer,
    ignored_parameters_unsupported: ignored.length > 0 ? ignored : undefined,
  });
}

function withLogin(org: Org, request: Request) {
  return (match: ReturnType<typeof findPrivate>[number]): Match<Call> => ({
    ...match,
    handler: (call) => match.handler({ ...call, me: authenticate(org, request) }),
  });
}

async function serveMedia(org: Org, request: Request, url: URL): Promise<Response> {
  if (request.method === "OPTIONS") {
    // The preflight passes; it is the file itself that lacks the header.
    if (/^\/(user_uploads|avatar)\//.test(url.pathname)) return htmlResponse(null, 204);
    if (url.pathname.startsWith("/static/")) return htmlResponse(null, 405, {});
  }
  const [match] = findMedia(url.pathname);
  const answer = await match?.handler({ ...match, org, request, params: new Params() });
  return answer instanceof Response ? answer : htmlResponse("<p>Page not found.</p>", 404, {});
}
