import type { Account, Org } from "../org/types.ts";
import { refuse } from "./errors.ts";

export const API_KEY_LENGTH = 32;

export function accountByEmail(org: Org, email: string): Account | undefined {
  const wanted = email.trim().toLowerCase();
  return [...org.accounts.values()].find((account) => account.email === wanted);
}

export function authenticate(org: Org, request: Request): Account {
  const header = request.headers.get("authorization");
  if (header === null) unauthorized("Not logged in: API authentication or user session required");
  const [scheme, encoded = ""] = header.split(" ");
  if (scheme?.toLowerCase() !== "basic") {
    refuse("This endpoint requires HTTP basic authentication.");
  }
  const [email = "", key] = Buffer.from(encoded, "base64").toString().split(":");
  if (key === undefined) unauthorized("Invalid authorization header for basic auth");
  return checkKey(accountByEmail(org, email), key.trim());
}

/** Media, unlike the API, also takes the key in the query. */
export function authenticateMedia(org: Org, request: Request): Account {
  const key = new URL(request.url).searchParams.get("api_key");
  if (key === null) return authenticate(org, request);
  const owner = [...org.accounts.values()].find(({ apiKey }) => apiKey === key);
  return checkKey(owner, key);
}

function checkKey(account: Account | undefined, key: string): Account {
  if (key.length !== API_KEY_LENGTH) unauthorized("Malformed API key");
  if (account?.apiKey !== key) unauthorized("Invalid API key");
  if (!account.isActive) unauthorized("Account is deactivated");
  return account;
}

function unauthorized(message: string): never {
  return refuse(message, { code: "UNAUTHORIZED" }, 401);
}
