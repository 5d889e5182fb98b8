/**
 * The server understood the request and said no, so the request had no effect.
 * `message` is translated by the server: show it, but branch only on `status` and `code`.
 * https://zulip.com/api/rest-error-handling
 */
export class ZulipError extends Error {
  override readonly name = "ZulipError";

  constructor(
    message: string,
    readonly status: number,
    readonly code: string,
    /** How long a rate limit lasts. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** No answer from Zulip could be read, so the request may or may not have had its effect. */
export class NetworkError extends Error {
  override readonly name = "NetworkError";

  constructor(
    message: string,
    /** "unreadable" is an answer that is not Zulip's: a captive portal, a cut or oversized body. */
    readonly reason: "unreachable" | "timeout" | "server" | "unreadable",
  ) {
    super(message);
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ZulipError {
  return error instanceof ZulipError && statuses.includes(error.status);
}

/** Whether the server turned down this very request, so that repeating it would not help. */
export function isRefusal(error: unknown): error is ZulipError {
  return error instanceof ZulipError && error.status !== 401 && error.status !== 429;
}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Chromium gives this one no message, and other browsers give it an obscure one.
  if (error.name === "QuotaExceededError") return "This device has no room left.";
  return error.message || error.name;
}
