import * as v from "valibot";
import { call, type Connection } from "./connection.ts";
import { Id, listOf, maybe, or } from "./lenient.ts";

const ServerSettings = v.object({
  zulip_version: v.string(),
  /** Absent before Zulip 3.0. */
  zulip_feature_level: or(v.number(), 0),
  /** Absent on the root domain of a server that hosts its organizations on subdomains. */
  realm_name: maybe(v.string()),
  realm_icon: maybe(v.string()),
  authentication_methods: or(v.object({ password: or(v.boolean(), true) }), { password: true }),
  /** False where people log in with an LDAP user name. */
  require_email_format_usernames: or(v.boolean(), true),
  external_authentication_methods: listOf(v.object({ display_name: v.string() })),
});
export type ServerSettings = v.InferOutput<typeof ServerSettings>;

/** This route and the next refuse a preflight, so their connection must have no credentials. */
export type Anonymous = Connection & { credentials?: undefined };

/** https://zulip.com/api/get-server-settings */
export function getServerSettings(connection: Anonymous) {
  return call(connection, "GET", "server_settings", {}, ServerSettings);
}

/** https://zulip.com/api/fetch-api-key */
export function fetchApiKey(connection: Anonymous, username: string, password: string) {
  const answer = v.object({ api_key: v.string(), email: v.string() });
  return call(connection, "POST", "fetch_api_key", { username, password }, answer);
}

/** https://zulip.com/api/get-own-user */
export function getOwnUser(connection: Connection) {
  const answer = v.object({ user_id: Id, full_name: v.string() });
  return call(connection, "GET", "users/me", {}, answer);
}
