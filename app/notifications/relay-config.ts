// Which relay there is, and whom it serves.
import { callRelay } from "../../sw/api/relay.ts";
import { serves } from "../../sw/model/host.ts";
import { readServerAddress } from "../../sw/model/server-address.ts";

/** The relay of the host that served the app, if that host has one. */
export const OWN_RELAY = new URL(".", document.baseURI).href;

export function relayName(relay: string): string {
  const { host, pathname } = new URL(relay);
  return host + pathname.replace(/\/$/, "");
}

export function doesNotServe(relay: string, server: string): string {
  return `The relay at ${relayName(relay)} does not serve ${new URL(server).host}.`;
}

/** Throws unless the relay is there and serves this Zulip server. It is told nothing. */
export async function fetchVapidKey(relay: string, server: string): Promise<string> {
  const config = await callRelay(fetch, relay, "config.json");
  if (typeof config.vapidKey !== "string")
    throw new Error(`There is no Bulb relay at ${relayName(relay)}.`);
  if (!serves(config, server)) throw new Error(doesNotServe(relay, server));
  return config.vapidKey;
}

/** The relay in an address as people type it. Unlike a Zulip server, it may be under a path. */
export function readRelayAddress(typed: string): string {
  const address = readServerAddress(typed);
  if ("origin" in address) {
    const path = /^(?:https?:\/\/)?[^/?#]+((?:\/[\w.~%-]+)*)/i.exec(typed.trim())?.[1] ?? "";
    return `${address.origin}${path}/`;
  }
  throw new Error(
    address.problem === "insecure"
      ? "A relay is given your API key, so its address must start with https://."
      : "Enter the relay’s address, such as bulb.example.com.",
  );
}
