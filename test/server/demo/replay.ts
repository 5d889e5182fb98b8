import { readFileSync } from "node:fs";
import { serve } from "../../../server/demo/http/serve.ts";
import { Canvas } from "../../../server/demo/media/canvas.ts";
import type { Org } from "../../../server/demo/org/types.ts";
import type { FakeClock } from "../../support/fake-clock.ts";
import { ORIGIN, person } from "./recorded-org.ts";

/** One request to the real server, and its answer. See fixtures/README.md. */
export interface Step {
  step: number;
  as: string | null;
  request: string;
  params?: Record<string, string>;
  withoutCapabilities?: string[];
  headers?: Record<string, string>;
  files?: Record<string, { filename: string; content_type: string; bytes: number }>;
  seconds?: number;
  status: number;
  cors?: boolean;
  body?: unknown;
}

/** What a recording leaves unsaid about a step. */
export interface Staging {
  /** What happened off the record just before it. */
  before?: () => unknown;
  /** The step before which this request was made, if it overlapped others. */
  opens?: number;
  credentials?: () => string;
}

export interface Outcome {
  step: Step;
  recorded: unknown;
  replayed: unknown;
}

const CAPABILITIES = [
  ...["notification_settings_null", "bulk_message_deletion", "user_avatar_url_field_optional"],
  ...["stream_typing_notifications", "user_settings_object", "linkifier_url_template"],
  ...[
    "user_list_incomplete",
    "include_deactivated_groups",
    "archived_channels",
    "empty_topic_name",
  ],
];

export function readSteps(file: string): Step[] {
  const text = readFileSync(new URL(`fixtures/${file}`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Plays recordings against one organization, each on top of the last. */
export class Replay {
  /** The demo's own queue ids, keys and paths, by the ones that the real server made up. */
  readonly aliases = new Map<string, string>();
  readonly #org: Org;
  readonly #clock: FakeClock;

  constructor(org: Org, clock: FakeClock) {
    this.#org = org;
    this.#clock = clock;
  }

  async play(steps: Step[], staging: (step: Step) => Staging): Promise<Outcome[]> {
    const open = new Map<Step, Promise<Response>>();
    const outcomes = [];
    for (const step of steps) {
      await staging(step).before?.();
      const early = steps.filter((other) => staging(other).opens === step.step);
      for (const other of [...early, step]) {
        if (open.has(other)) continue;
        open.set(other, serve(this.#org, this.#request(other, staging(other))));
        await this.#clock.advance(0);
      }
      const response = await this.#await(open.get(step)!, step);
      const text = await response.text();
      const body = typeof step.body === "object" && text.startsWith("{") ? JSON.parse(text) : text;
      this.#learn(step.body, body);
      const { status, cors } = step;
      const success = status === 200 &&
        typeof step.body === "object" && { result: "success", msg: "" };
      outcomes.push({
        step,
        recorded: this.#translate({
          status,
          cors,
          body: success ? { ...success, ...step.body! } : step.body,
        }),
        replayed: {
          status: response.status,
          ...(cors !== undefined && { cors: response.headers.has("access-control-allow-origin") }),
          ...(step.body !== undefined && { body }),
        },
      });
    }
    return outcomes;
  }

  /** A poll gets as long as the real one took, and ten seconds for the heartbeat's jitter. */
  async #await(pending: Promise<Response>, step: Step): Promise<Response> {
    if (step.request !== "GET /api/v1/events") return pending;
    let response: Response | undefined;
    void pending.then((value) => (response = value));
    await this.#clock.advance(0);
    const limit = step.seconds ? step.seconds + 10 : 0;
    for (let waited = 0; !response && waited < limit; waited++) await this.#clock.advance(1000);
    return response ?? new Response("The poll is still open", { status: 504 });
  }

  #request(recorded: Step, { credentials }: Staging): Request {
    const step = this.#translate(recorded);
    const [method = "", path = ""] = step.request.split(" ");
    const form = new URLSearchParams(step.params);
    if (step.withoutCapabilities) {
      const entries = CAPABILITIES.map((name) => [name, !step.withoutCapabilities!.includes(name)]);
      form.set("client_capabilities", JSON.stringify(Object.fromEntries(entries)));
    }
    const headers = new Headers({ "user-agent": "Mozilla/5.0", ...step.headers });
    const account = step.as && person(this.#org, step.as);
    const login = credentials?.() ?? (account && `${account.email}:${account.apiKey}`);
    if (login) headers.set("authorization", `Basic ${btoa(login)}`);
    const url = new URL(path, ORIGIN);
    if (method === "GET") url.search = String(form);
    const body = method === "GET" ? null : step.files ? multipart(step.files) : form;
    return new Request(url, { method, headers, body });
  }

  #learn(recorded: unknown, replayed: Record<string, unknown>): void {
    for (const [key, value] of Object.entries(recorded ?? {})) {
      const own = replayed[key];
      if (!["queue_id", "api_key", "url", "avatar_url"].includes(key) || typeof own !== "string")
        continue;
      // An upload's folder is random, but the file name after it is to be compared.
      const part = (text: string) => /^\/user_uploads\/(.*)\//.exec(text)?.[1] ?? text;
      if (key !== "avatar_url" || value.startsWith("/")) this.aliases.set(part(value), part(own));
    }
  }

  #translate<T>(value: T): T {
    let json = JSON.stringify(value);
    for (const [recorded, own] of this.aliases) json = json.replaceAll(recorded, own);
    return JSON.parse(json);
  }
}

/** The recordings keep only a file's name, type and length. */
function multipart(files: NonNullable<Step["files"]>): FormData {
  const form = new FormData();
  for (const [name, { filename, content_type: type, bytes: length }] of Object.entries(files)) {
    const bytes = Buffer.alloc(length, " ");
    if (filename === "notes.txt") bytes.write("Forty sheets of rice paper.\n");
    if (type.startsWith("image/") && length > 100) {
      const [width, height] = filename.startsWith("tall") ? [600, 900] : [1200, 800];
      bytes.set(new Canvas(width, height, () => 0).toPng().subarray(0, 40));
    }
    form.set(name, new File([bytes], filename, { type }));
  }
  return form;
}
