// The INI file in which Zulip hands out credentials: https://zulip.com/api/configuring-python-bindings
import { readServerAddress } from "./server-address.ts";

/** A real one is about 100 bytes. */
export const MAX_ZULIPRC_BYTES = 64 * 1024;

export interface Zuliprc {
  server: string;
  email: string;
  apiKey: string;
}

/** Its message is for the user, and never quotes the key. */
export class ZuliprcError extends Error {
  override readonly name = "ZuliprcError";
}

const FIELDS = ["email", "key", "site"];

export function parseZuliprc(bytes: Uint8Array): Zuliprc {
  if (bytes.length > MAX_ZULIPRC_BYTES) {
    throw new ZuliprcError("This file is over 64 KiB, far too large for a zuliprc.");
  }
  const values = readApiSection(decode(bytes));
  const [email, apiKey, site] = FIELDS.map((name) => values.get(name));
  if (!email || !apiKey || !site) {
    const missing = FIELDS.filter((name) => !values.get(name));
    throw new ZuliprcError(
      missing.length === FIELDS.length
        ? "This is not a zuliprc file: it has no email, key or site under [api]."
        : `This zuliprc file has no ${missing.join(" and no ")}.`,
    );
  }
  if (/[\uFFFD\s]/.test(email)) {
    throw new ZuliprcError("The email in this file cannot be read. Save the file as UTF-8.");
  }
  const address = readServerAddress(site);
  if ("origin" in address) return { server: address.origin, email, apiKey };
  throw new ZuliprcError(
    address.problem === "insecure"
      ? `The site in this file, http://${address.host}, is not encrypted. Bulb needs HTTPS.`
      : "The site in this file is not a web address.",
  );
}

/** The file starts with ASCII, so without a byte-order mark a zero byte gives UTF-16 away. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittleEndian = first === 0xff || (first !== 0 && second === 0);
  const isBigEndian = first === 0xfe || first === 0;
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Lines above any heading count too, since people copy the three lines without it. */
function readApiSection(text: string): Map<string, string> {
  const values = new Map<string, string>();
  let section = "api";
  for (const raw of text.replace(/[\p{Cf}\0\cZ]/gu, "").split(/\r\n|[\r\n]/)) {
    const line = raw.replace(/(^|\s)[#;].*/s, "").trim();
    section = /^\[(.*)\]$/.exec(line)?.[1]?.trim().toLowerCase() ?? section;
    const [, typedName, typedValue = ""] = /^(\w+)\s*[=:](.*)$/.exec(line) ?? [];
    const name = typedName?.toLowerCase();
    if (section !== "api" || name === undefined || !FIELDS.includes(name)) continue;
    const value = typedValue
      .trim()
      .replace(/^["'“‘](.*)["'”’]$/, "$1")
      .trim();
    if ((values.get(name) ?? value) !== value) {
      throw new ZuliprcError(`This zuliprc file gives its ${name} twice. Keep only one.`);
    }
    values.set(name, value);
  }
  return values;
}
