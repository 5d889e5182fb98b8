import { signal } from "@preact/signals";
import { SECOND } from "../../sw/model/clock.ts";
import { recall, remember } from "./remembered.ts";

/** What the host that served the app offers. A static host offers nothing. */
export interface HostConfig {
  /** The Zulip servers that its gateway and relay serve. */
  servers: string[];
  demo: string | undefined;
  vapidKey: string | undefined;
}

const TIMEOUT_MS = 4 * SECOND;

const remembered = recall("host");

/** The host's `config.json`, or what it last said. `undefined` only while a first visit asks. */
export const hostConfig = signal(remembered === undefined ? undefined : readConfig(remembered));

void refresh();
addEventListener("online", () => void refresh());

async function refresh(): Promise<void> {
  try {
    const response = await fetch("config.json", { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const json: unknown = response.status === 404 ? {} : await response.json();
    hostConfig.value = readConfig(json);
    remember("host", hostConfig.peek());
  } catch {
    hostConfig.value ??= readConfig({});
  }
}

function readConfig(json: unknown): HostConfig {
  const { servers, demo, vapidKey } = Object(json) as Record<string, unknown>;
  const text = (value: unknown) => (typeof value === "string" ? value : undefined);
  return {
    servers: Array.isArray(servers) ? servers.flatMap((server) => text(server) ?? []) : [],
    demo: text(demo),
    vapidKey: text(vapidKey),
  };
}
