import { parseArgs } from "node:util";
import { readServerAddress } from "../sw/model/server-address.ts";
import { UsageError } from "./start-error.ts";

const DEMO_MODES = ["lively", "still", "large", "off"] as const;

export interface Options {
  host: string;
  port: number;
  /** Origins of the Zulip servers that the gateway and the relay serve. */
  servers: string[];
  demo: (typeof DEMO_MODES)[number];
  demoPort: number;
  dataDir: string;
  /** Push services besides the browsers' own, as `host` or `host:port`. */
  pushHosts: string[];
}

export type Command = { type: "serve"; options: Options } | { type: "help" } | { type: "version" };

export const HELP = `Usage: bulb [options]

Serves Bulb, an offline-first Zulip client, with its media gateway and push relay.

Options:
  --port PORT        Port for the app; 0 picks a free one (default: 8080)
  --host ADDRESS     Address to listen on (default: 127.0.0.1)
  --zulip URL        A Zulip server to serve media and push for; repeatable
  --demo MODE        The demo organization: lively, still, large or off
                     (default: lively, or off when --zulip is given)
  --demo-port PORT   Port for the demo; 0 picks a free one (default: 8081)
  --data-dir DIR     Where the relay keeps its keys and database (default: .bulb)
  --push-host HOST   Another push service to allow, as host or host:port; repeatable
  -h, --help         Show this help
  -v, --version      Show the version

Environment:
  BULB_VAPID_PRIVATE_KEY   The Web Push signing key (default: made on first run)
  BULB_VAPID_SUBJECT       A mailto: or https: contact for the push services
  BULB_STORAGE_KEY         The key that encrypts API keys (default: made on first run)`;

const FLAGS = {
  port: { type: "string" },
  host: { type: "string" },
  zulip: { type: "string" },
  demo: { type: "string" },
  "demo-port": { type: "string" },
  "data-dir": { type: "string" },
  "push-host": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Flag = keyof typeof FLAGS;

/** @throws UsageError */
export function parseCommand(args: string[]): Command {
  const flags = readFlags(args);
  if (flags.has("help")) return { type: "help" };
  if (flags.has("version")) return { type: "version" };

  const last = (flag: Flag) => flags.get(flag)?.at(-1);
  const servers = [...new Set(flags.get("zulip")?.map(parseServer))];
  const options: Options = {
    host: (last("host") ?? "127.0.0.1").replace(/^\[(.*)\]$/, "$1"),
    port: parsePort("port", last("port") ?? "8080"),
    servers,
    demo: parseDemoMode(last("demo") ?? (servers.length > 0 ? "off" : "lively")),
    demoPort: parsePort("demo-port", last("demo-port") ?? "8081"),
    dataDir: last("data-dir") ?? ".bulb",
    pushHosts: flags.get("push-host")?.map(parsePushHost) ?? [],
  };
  if (options.demo !== "off" && options.port !== 0 && options.port === options.demoPort) {
    throw new UsageError(`the demo also uses port ${options.port}; move it with --demo-port`);
  }
  return { type: "serve", options };
}

/** Node's strict mode explains mistakes over several lines, so the checks are made here. */
function readFlags(args: string[]): Map<Flag, string[]> {
  const flags = new Map<Flag, string[]>();
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional" || !Object.hasOwn(FLAGS, token.name)) {
      const what = token.kind === "positional" ? "argument" : "option";
      throw new UsageError(`unknown ${what} ${JSON.stringify(args[token.index])}; see bulb --help`);
    }
    const flag = token.name as Flag;
    const value = token.value ?? "";
    if (FLAGS[flag].type === "string" && (value === "" || value.startsWith("--"))) {
      throw new UsageError(`--${flag} needs a value; see bulb --help`);
    }
    flags.set(flag, [...(flags.get(flag) ?? []), value]);
  }
  return flags;
}

function invalid(flag: Flag, expected: string, value: string): UsageError {
  return new UsageError(`--${flag} must be ${expected}, not ${JSON.stringify(value)}`);
}

function parsePort(flag: Flag, value: string): number {
  if (/^\d+$/.test(value.trim()) && Number(value) <= 65535) return Number(value);
  throw invalid(flag, "a number from 0 to 65535", value);
}

function parseDemoMode(value: string): Options["demo"] {
  const mode = DEMO_MODES.find((name) => name === value.toLowerCase());
  if (mode) return mode;
  throw invalid("demo", "lively, still, large or off", value);
}

function parseServer(value: string): string {
  const address = readServerAddress(value);
  if ("origin" in address) return address.origin;
  throw address.problem === "insecure"
    ? invalid("zulip", "an HTTPS address, or one on this machine", value)
    : invalid("zulip", "an address such as https://chat.example.com", value);
}

function parsePushHost(value: string): string {
  const [, name = "", port] = /^(?:https?:\/\/)?([^/?#@]+?)(?::(\d+))?\/?$/i.exec(value) ?? [];
  const url = URL.parse(`https://${name}:${port ?? ""}`);
  if (!url) throw invalid("push-host", "host or host:port", value);
  return port ? `${url.hostname}:${Number(port)}` : url.hostname;
}
