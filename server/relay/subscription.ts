import { ECDH } from "node:crypto";
import * as v from "valibot";
import { isLoopback } from "../../sw/model/server-address.ts";
import { Refusal } from "./limits.ts";

/** The push services of Chrome and its kin, Firefox, Safari and Edge. */
const PUSH_SERVICES = [
  /^fcm\.googleapis\.com$/,
  /^jmt17\.google\.com$/,
  /\.push\.services\.mozilla\.com$/,
  /\.push\.apple\.com$/,
  /\.notify\.windows\.com$/,
];

/** Anyone may name an endpoint, so this keeps the relay from posting to hosts of their choice. */
export function isAllowedEndpoint(endpoint: string, pushHosts: readonly string[]): boolean {
  const url = URL.parse(endpoint);
  if (!url || url.username || url.password) return false;
  const isSecure = url.protocol === "https:";
  const isLocal = url.protocol === "http:" && isLoopback(url.hostname);
  if (!isSecure && !isLocal) return false;

  const port = url.port || (isSecure ? "443" : "80");
  if (pushHosts.includes(`${url.hostname}:${port}`)) return true;
  // A host named without a port means the standard one; on loopback, where ports vary, any.
  if (pushHosts.includes(url.hostname)) return url.port === "" || isLoopback(url.hostname);
  return url.port === "" && PUSH_SERVICES.some((service) => service.test(url.hostname));
}

function isPublicKey(key: string): boolean {
  try {
    ECDH.convertKey(key, "prime256v1", "base64url");
    return Buffer.from(key, "base64url").length === 65;
  } catch {
    return false; // Not a point on the curve.
  }
}

const text = v.pipe(v.string("must be text"), v.trim(), v.nonEmpty("must not be empty"));

/** What `PushSubscription.toJSON()` gives. */
const SubscriptionSchema = v.object(
  {
    endpoint: text,
    keys: v.object(
      {
        p256dh: v.pipe(text, v.check(isPublicKey, "must be a P-256 public key in base64")),
        auth: v.pipe(
          text,
          v.check((auth) => Buffer.from(auth, "base64url").length === 16, "must be 16 bytes"),
        ),
      },
      "must be an object",
    ),
  },
  "must be an object",
);

const RequestSchema = v.object(
  {
    server: text,
    email: text,
    apiKey: text,
    subscription: SubscriptionSchema,
    hideText: v.nullish(v.boolean("must be true or false"), false),
  },
  "must be an object",
);

export type Subscription = v.InferOutput<typeof SubscriptionSchema>;
export type SubscriptionRequest = v.InferOutput<typeof RequestSchema>;

/** @throws Refusal naming the field at fault, but never its value, which may be a key. */
export function parseSubscriptionRequest(body: unknown): SubscriptionRequest {
  const result = v.safeParse(RequestSchema, body, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? "is missing" : issue.message;
  throw new Refusal(400, `${v.getDotPath(issue) ?? "The body"} ${fault}.`);
}
