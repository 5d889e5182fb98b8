import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { parse } from "yaml";
import type { LoggedRequest } from "./faults.ts";

interface Parameter {
  required: boolean;
  schema: { type?: string };
}

interface Operation {
  method: string;
  path: string;
  parameters: Record<string, Parameter>;
}

/** What a client may send although the description of Zulip 10.0 lacks it, and from which level. */
const UNLISTED: [request: RegExp, parameter: string, level: number][] = [
  // Older servers ignore these, so a client need not know the version before it registers.
  [/^POST \/register$/, "idle_queue_timeout", 0],
  [/^PATCH \/messages\/\d+$/, "prev_content_sha256", 0],
  // Served, but left out of the description.
  [/./, "client", 0],
  [/^POST \/submessage$/, "*", 0],
  [/^POST \/users\/me\/api_key\/regenerate$/, "*", 0],
  [/^(POST|DELETE) \/users\/me\/avatar$/, "*", 0],
  [/^PATCH \/realm$/, "*", 0],
  // Newer than 10.0.
  [/^GET \/users$/, "user_ids", 384],
  [/^GET \/channel_folders$/, "*", 389],
  [/^\w+ \/reminders(\/\d+)?$/, "*", 399],
  [/^POST \/register$/, "include_subscribers", 412],
  [/^GET \/messages$/, "anchor_date", 445],
];

const ajv = new Ajv({ strict: false, validateFormats: false });
let operations: Operation[] | undefined;

/** How a request departs from the API description that ZULIP_OPENAPI names, if it names one. */
export function findViolations(request: LoggedRequest, featureLevel = 371): string[] {
  const file = process.env.ZULIP_OPENAPI;
  const { method, path, params } = request;
  if (!file || method === "OPTIONS" || !new URL(request.url).pathname.startsWith("/api/"))
    return [];
  const line = `${method} ${path}`;
  const unlisted = UNLISTED.filter(
    ([pattern, , level]) => pattern.test(line) && featureLevel >= level,
  ).map(([, name]) => name);
  if (unlisted.includes("*")) return [];

  operations ??= loadOperations(file);
  const operation = operations.find((each) => each.method === method && fits(path, each.path));
  if (!operation) return [`${line}: no such endpoint`];

  const problems = Object.entries(operation.parameters)
    .filter(([name, { required }]) => required && !Object.hasOwn(params, name))
    .map(([name]) => `${name} is required`);
  for (const [name, text] of Object.entries(params)) {
    if (!Object.hasOwn(operation.parameters, name)) {
      if (!unlisted.includes(name)) problems.push(`${name} is unknown`);
      continue;
    }
    const { schema } = operation.parameters[name]!;
    const isValid = readings(text, schema.type).some((value) => ajv.validate(schema, value));
    if (!isValid && !unlisted.includes(name)) problems.push(`${name}=${text}: ${ajv.errorsText()}`);
  }
  return problems.map((problem) => `${line}: ${problem}`);
}

/** Strings go on the wire as they are, and all else as JSON. */
function readings(text: string, type: string | undefined): unknown[] {
  if (type === "string") return [text];
  try {
    return [text, JSON.parse(text)];
  } catch {
    return [text];
  }
}

function fits(path: string, template: string): boolean {
  const pattern = template
    .replace("{filename}", ".+")
    .replace(/\{\w+_id\}/g, "\\d+")
    .replace(/\{\w+\}/g, "[^/]+");
  return new RegExp(`^${pattern}$`).test(path);
}

/** Parsing the YAML takes seconds, so the little that is needed of it is kept on disk. */
function loadOperations(file: string): Operation[] {
  const source = readFileSync(file, "utf8");
  const hash = createHash("sha256")
    .update(source)
    .update(readFileSync(new URL(import.meta.url)));
  const name = `../../node_modules/.cache/openapi-${hash.digest("hex").slice(0, 16)}.json`;
  const cache = fileURLToPath(new URL(name, import.meta.url));
  if (!existsSync(cache)) {
    mkdirSync(dirname(cache), { recursive: true });
    // Test files run side by side, and none may read half a file.
    writeFileSync(`${cache}.${process.pid}`, JSON.stringify(extractOperations(parse(source))));
    renameSync(`${cache}.${process.pid}`, cache);
  }
  return JSON.parse(readFileSync(cache, "utf8"));
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The description is untyped YAML.
type Node = any;

function extractOperations(description: Node): Operation[] {
  const resolve = (node: Node): Node => {
    if (Array.isArray(node)) return node.map(resolve);
    if (typeof node !== "object" || node === null) return node;
    if (node.$ref) {
      const keys: string[] = node.$ref.split("/").slice(1);
      return resolve(keys.reduce((parent, key) => parent[key], description));
    }
    // Prose and examples are dead weight, and Ajv takes `nullable` only beside a type.
    const isNoise = (key: string) =>
      key === "example" ||
      (typeof node[key] === "string" && key === "description") ||
      (key === "nullable" && !node.type);
    const keys = Object.keys(node).filter((key) => !isNoise(key));
    // The description's alternatives overlap, so "exactly one of" would refuse valid values.
    return Object.fromEntries(
      keys.map((key) => [key === "oneOf" ? "anyOf" : key, resolve(node[key])]),
    );
  };

  return Object.entries<Node>(description.paths).flatMap(([path, methods]) =>
    Object.entries<Node>(methods).map(([method, operation]) => {
      const parameters: Operation["parameters"] = {};
      for (const { name, required, ...parameter } of resolve(operation.parameters ?? [])) {
        const schema = parameter.schema ?? parameter.content["application/json"].schema;
        if (parameter.in === "query") parameters[name] = { required, schema };
      }
      const form = resolve(operation.requestBody)?.content["application/x-www-form-urlencoded"];
      for (const [name, schema] of Object.entries<Node>(form?.schema.properties ?? {})) {
        parameters[name] = { required: form.schema.required?.includes(name), schema };
      }
      return { method: method.toUpperCase(), path, parameters };
    }),
  );
}
