/**
 * A Web Push service on loopback. Like a real one, it refuses a push whose VAPID signature does
 * not match the key that the subscription was made with. Give its `host` to `--push-host`.
 *
 *     const service = await startPushService();
 *     const device = service.subscribe(vapidKey); // Post `device.subscription` to the relay.
 *     const { payload, headers } = await device.nextPush();
 *     device.answerWith(429, 500); // The statuses of the next two pushes.
 *
 * A real browser holds its own keys. For it, `service.forward(vapidKey, onPush)` makes an endpoint
 * that passes on each verified push still encrypted.
 */
import {
  createDecipheriv,
  createECDH,
  createPublicKey,
  hkdfSync,
  randomBytes,
  randomUUID,
  verify,
} from "node:crypto";
import { listen } from "../../server/listen.ts";

const MAX_BODY_BYTES = 4096;

export async function startPushService() {
  const listener = await listen("127.0.0.1", 0);
  const endpoints = new Map();
  /** Why each malformed push was refused. */
  const faults = [];

  listener.serve(async (request) => {
    const endpoint = endpoints.get(request.url);
    if (!endpoint || request.method !== "POST") return new Response(null, { status: 404 });
    const body = Buffer.from(await request.arrayBuffer());
    try {
      checkSignature(request, endpoint.vapidKey);
      demand(/^\d+$/.test(request.headers.get("TTL")), "TTL is missing");
      demand(request.headers.get("Content-Encoding") === "aes128gcm", "unknown encoding");
      demand(body.length <= MAX_BODY_BYTES, "the body is too large");
      const answer = await endpoint.onPush({ body, headers: request.headers });
      return answer instanceof Response ? answer : new Response(null, { status: 201 });
    } catch (error) {
      faults.push(error.message);
      return new Response(error.message, { status: 400 });
    }
  });

  function forward(vapidKey, onPush) {
    const endpoint = `${listener.origin}/push/${randomUUID()}`;
    endpoints.set(endpoint, { vapidKey, onPush });
    return endpoint;
  }

  function subscribe(vapidKey) {
    const keys = createECDH("prime256v1");
    const auth = randomBytes(16);
    const answers = [];
    let arrival = deferred();
    let taken = 0;

    const endpoint = forward(vapidKey, ({ body, headers }) => {
      device.attempts.push(performance.now());
      const answer = answers.shift();
      if (answer)
        return answer instanceof Response ? answer : new Response(null, { status: answer });
      const payload = JSON.parse(decrypt(body, keys, auth));
      device.pushes.push({ payload, headers, size: body.length, at: device.attempts.at(-1) });
      arrival.resolve();
      arrival = deferred();
    });
    const device = {
      subscription: {
        endpoint,
        expirationTime: null,
        keys: { p256dh: keys.generateKeys("base64url"), auth: auth.toString("base64url") },
      },
      /** Every accepted push, decrypted. */
      pushes: [],
      /** When each push came, accepted or not. */
      attempts: [],
      /** Statuses, or whole responses, with which to refuse the coming pushes. */
      answerWith: (...statuses) => answers.push(...statuses),
      /** The first accepted push that an earlier call has not returned. */
      async nextPush() {
        const index = taken++;
        while (device.pushes.length <= index) await arrival.promise;
        return device.pushes[index];
      },
    };
    return device;
  }

  const host = `127.0.0.1:${listener.port}`;
  return { host, faults, subscribe, forward, close: () => listener.close() };
}

function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

function demand(condition, fault) {
  if (!condition) throw new Error(fault);
}

/** https://www.rfc-editor.org/rfc/rfc8292 */
function checkSignature(request, vapidKey) {
  const parts = /^vapid t=(([^.]+)\.([^.]+))\.([^,]+), ?k=(.+)$/.exec(
    request.headers.get("Authorization"),
  );
  demand(parts, "there is no VAPID authorization");
  const [, signed, , encodedClaims, signature, namedKey] = parts;
  const point = Buffer.from(vapidKey, "base64url");
  demand(point.equals(Buffer.from(namedKey, "base64url")), "the VAPID key is another's");

  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((n) => n.toString("base64url"));
  const key = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
  const proof = Buffer.from(signature, "base64url");
  const isSigned = verify("sha256", Buffer.from(signed), { key, dsaEncoding: "ieee-p1363" }, proof);
  demand(isSigned, "the VAPID signature is wrong");

  const claims = JSON.parse(Buffer.from(encodedClaims, "base64url"));
  const secondsLeft = claims.exp - Date.now() / 1000;
  demand(claims.aud === new URL(request.url).origin, "the VAPID audience is wrong");
  demand(secondsLeft > 0 && secondsLeft <= 86_400, "the VAPID expiry is out of range");
  demand(/^(mailto|https):/.test(claims.sub), "the VAPID subject is no contact");
}

/** Written from https://www.rfc-editor.org/rfc/rfc8291, to share no code with the sender. */
function decrypt(body, keys, auth) {
  const derive = (secret, salt, info, size) =>
    Buffer.from(hkdfSync("sha256", secret, salt, info, size));
  const salt = body.subarray(0, 16);
  const senderKey = body.subarray(21, 21 + body[20]);
  const record = body.subarray(21 + body[20]);

  const info = Buffer.concat([Buffer.from("WebPush: info\0"), keys.getPublicKey(), senderKey]);
  const secret = derive(keys.computeSecret(senderKey), auth, info, 32);
  const decipher = createDecipheriv(
    "aes-128-gcm",
    derive(secret, salt, "Content-Encoding: aes128gcm\0", 16),
    derive(secret, salt, "Content-Encoding: nonce\0", 12),
  ).setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  return padded.subarray(0, padded.lastIndexOf(2)).toString();
}
