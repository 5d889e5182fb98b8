import * as v from "valibot";
import { refuse } from "./errors.ts";

export const Id = v.pipe(v.number(), v.integer());
export const Ids = v.array(Id);

/** A request's parameters. It notes which were asked for, since Zulip reports the others. */
export class Params {
  readonly files: File[] = [];
  readonly #values = new Map<string, string>();
  readonly #asked = new Set<string>();

  static async from(request: Request, url: URL): Promise<Params> {
    const params = new Params();
    for (const [name, value] of url.searchParams) params.#values.set(name, value);
    for (const [name, value] of await readForm(request)) {
      if (typeof value === "string") params.#values.set(name, value);
      else params.files.push(value);
    }
    return params;
  }

  text(name: string): string | undefined {
    this.#asked.add(name);
    return this.#values.get(name);
  }

  requiredText(name: string): string {
    return this.text(name) ?? missing(name);
  }

  json<T>(name: string, schema: v.GenericSchema<unknown, T>): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const parsed = v.safeParse(schema, parseJson(text, name));
    if (parsed.success) return parsed.output;
    const [issue] = parsed.issues;
    const path = (issue.path ?? []).map(({ key }) => `[${JSON.stringify(key)}]`).join("");
    return refuse(`Invalid ${name}${path}`);
  }

  requiredJson<T>(name: string, schema: v.GenericSchema<unknown, T>): T {
    return this.json(name, schema) ?? missing(name);
  }

  flag(name: string, fallback = false): boolean {
    return this.json(name, v.boolean()) ?? fallback;
  }

  choice<const T extends string>(name: string, options: readonly T[], fallback?: T): T {
    const text = this.text(name) ?? fallback ?? missing(name);
    return options.find((option) => option === text) ?? refuse(`Invalid ${name}`);
  }

  /** A route that takes no parameters reports none. */
  ignored(): string[] {
    if (this.#asked.size === 0) return [];
    return [...this.#values.keys()].filter((name) => !this.#asked.has(name) && name !== "client");
  }
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(`${name} is not valid JSON`);
  }
}

function missing(name: string): never {
  return refuse(`Missing '${name}' argument`, { code: "REQUEST_VARIABLE_MISSING", var_name: name });
}

async function readForm(request: Request): Promise<Iterable<[string, string | File]>> {
  const type = request.headers.get("content-type") ?? "";
  if (type.startsWith("application/x-www-form-urlencoded")) {
    return new URLSearchParams(await request.text());
  }
  if (!type.startsWith("multipart/form-data")) return [];
  return request.formData().catch(() => refuse("Malformed form data"));
}
