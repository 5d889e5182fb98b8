import type { ApiError } from "./errors.ts";

export const CORS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "Authorization",
  "access-control-allow-methods": "GET, POST, DELETE, PUT, PATCH, HEAD",
};

export function jsonResponse(body: object, status = 200, headers: object = {}): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { "content-type": "application/json", ...CORS, ...headers },
  });
}

export function htmlResponse(
  html: string | null,
  status: number,
  headers: object = CORS,
): Response {
  return new Response(html, {
    status,
    headers: { "content-type": "text/html; charset=utf-8", ...headers },
  });
}

export function errorResponse({ message, details, status }: ApiError): Response {
  const headers = status === 401 ? { "www-authenticate": 'Basic realm="zulip"' } : {};
  const body = { result: "error", msg: message, code: "BAD_REQUEST", ...details };
  return jsonResponse(body, status, headers);
}
