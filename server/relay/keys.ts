import { createECDH, hkdfSync, randomBytes } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "../../sw/api/errors.ts";
import { StartError } from "../start-error.ts";

export interface Keys {
  /** Identifies this relay to push services: https://www.rfc-editor.org/rfc/rfc8292 */
  vapid: { subject: string; publicKey: string; privateKey: string };
  /** Encrypts what the database holds. */
  storage: Buffer;
}

const KEY_BYTES = 32;
/** Push services insist on a contact, and Apple's refuses one on localhost. */
const DEFAULT_SUBJECT = "mailto:bulb@example.com";

/** Takes each key from the environment, or else from `dataDir`, where the first run makes it. */
export function loadKeys(dataDir: string, env: NodeJS.ProcessEnv): Keys {
  const load = (variable: string, name: string) => {
    const file = join(dataDir, name);
    const given = env[variable]?.trim();
    return given ? { source: variable, text: given } : { source: file, text: readOrMake(file) };
  };
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    return {
      vapid: {
        subject: parseSubject(env.BULB_VAPID_SUBJECT?.trim() || DEFAULT_SUBJECT),
        ...parseVapidKey(load("BULB_VAPID_PRIVATE_KEY", "vapid.key")),
      },
      storage: deriveStorageKey(load("BULB_STORAGE_KEY", "storage.key")),
    };
  } catch (error) {
    if (error instanceof StartError) throw error;
    throw new StartError(`cannot use --data-dir ${dataDir}: ${describeError(error)}`);
  }
}

function readOrMake(file: string): string {
  if (!existsSync(file)) {
    // The rename keeps a crash from leaving half a key.
    const key = randomBytes(KEY_BYTES).toString("base64url");
    writeFileSync(`${file}.new`, `${key}\n`, { mode: 0o600, flush: true });
    renameSync(`${file}.new`, file);
  }
  chmodSync(file, 0o600);
  return readFileSync(file, "utf8").trim();
}

interface KeyText {
  source: string;
  text: string;
}

function parseVapidKey({ source, text }: KeyText) {
  const bytes = Buffer.from(text, "base64url");
  if (bytes.length !== KEY_BYTES) {
    throw new StartError(`${source} must hold ${KEY_BYTES} bytes in base64`);
  }
  const curve = createECDH("prime256v1");
  curve.setPrivateKey(bytes);
  return { publicKey: curve.getPublicKey("base64url"), privateKey: bytes.toString("base64url") };
}

/** Any long random text will do, whichever tool made it. */
function deriveStorageKey({ source, text }: KeyText): Buffer {
  if (text.length < KEY_BYTES) {
    throw new StartError(`${source} must hold at least ${KEY_BYTES} random characters`);
  }
  return Buffer.from(hkdfSync("sha256", text, "", "bulb relay storage", KEY_BYTES));
}

function parseSubject(subject: string): string {
  if (/^(mailto:|https:\/\/)\S+$/.test(subject) && URL.canParse(subject)) return subject;
  if (/^[^\s:@]+@\S+$/.test(subject)) return `mailto:${subject}`;
  throw new StartError("BULB_VAPID_SUBJECT must be an email address or an https: URL");
}
