import { getConnInfo } from "@hono/node-server/conninfo";
import { Hono, type Context } from "hono";
import { cors } from "hono/cors";
import { describeError, hasStatus, isRefusal } from "../../sw/api/errors.ts";
import { getOwnUser } from "../../sw/api/login.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { isLoopback, readServerAddress } from "../../sw/model/server-address.ts";
import { LIMITS, RateLimit, Refusal } from "./limits.ts";
import { findStart } from "./lookups.ts";
import { holdsToken, type Device, type Login } from "./registry.ts";
import type { Relay } from "./relay.ts";
import { isAllowedEndpoint, parseSubscriptionRequest } from "./subscription.ts";

const VERIFY_TIMEOUT = 15 * SECOND;

/** The relay's HTTP interface, to mount at /push. docs/notifications.md describes it. */
export function relayRoutes(relay: Relay): Hono {
  const { servers, pushHosts, clock } = relay.options;
  const refusals = new RateLimit(LIMITS.refusalsPerAddress, "refused requests", clock);
  const subscriptions = new RateLimit(LIMITS.subscriptionsPerAccount, "subscriptions", clock);
  const tests = new RateLimit(LIMITS.testsPerDevice, "test notifications", clock);
  const app = new Hono();

  // No route trusts a cookie, so any origin may call.
  app.use(cors({ allowMethods: ["GET", "POST", "DELETE"], exposeHeaders: ["Retry-After"] }));
  app.use(async (c, next) => {
    const address = clientAddress(c);
    c.header("Cache-Control", "no-store");
    refusals.check(address);
    await next();
    if (c.res.status >= 400 && c.res.status < 500) refusals.charge(address);
  });

  app.post("/subscriptions", async (c) => {
    const body = await readJson(c.req.raw);
    const { email, apiKey, subscription, hideText, ...request } = parseSubscriptionRequest(body);
    const address = readServerAddress(request.server);
    if (!("origin" in address) || !servers.has(address.origin)) {
      throw new Refusal(403, "This relay does not serve that Zulip server.");
    }
    if (!isAllowedEndpoint(subscription.endpoint, pushHosts)) {
      throw new Refusal(
        400,
        "subscription.endpoint is not at a push service that this relay knows.",
      );
    }
    const account = await verify(relay, address.origin, { email, apiKey }, subscriptions);
    return c.json(relay.addDevice(account, { subscription, hideText }), 201);
  });

  app.get("/subscriptions/:id", (c) => {
    const device = authorize(relay, c);
    return c.json({ id: device.id, hideText: device.hideText, state: relay.stateOf(device) });
  });

  app.delete("/subscriptions/:id", async (c) => {
    await relay.removeDevice(authorize(relay, c), "it asked to leave");
    return c.body(null, 204);
  });

  app.post("/subscriptions/:id/test", async (c) => {
    const device = authorize(relay, c);
    tests.take(device.id);
    const outcome = await relay.sendTest(device);
    if (outcome.type === "accepted") return c.body(null, 204);
    throw outcome.type === "gone"
      ? new Refusal(410, "The push service has ended this subscription.")
      : new Refusal(502, `The push service did not take the notification: ${outcome.reason}.`);
  });

  app.all("*", () => {
    throw new Refusal(404, "The relay has no such route.");
  });
  app.onError((error, c) => {
    if (!(error instanceof Refusal)) throw error;
    return c.json({ error: error.message }, error.status, error.headers);
  });
  return app;
}

async function readJson({ body, headers }: Request): Promise<unknown> {
  const tooLarge = new Refusal(413, `The body is over the limit of ${LIMITS.bodyBytes} bytes.`);
  if (Number(headers.get("Content-Length")) > LIMITS.bodyBytes) throw tooLarge;
  const reader = body?.getReader();
  let bytes = Buffer.alloc(0);
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    bytes = Buffer.concat([bytes, chunk.value]);
    if (bytes.length > LIMITS.bodyBytes) throw tooLarge;
  }
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new Refusal(400, "The body is not JSON.");
  }
}

/** Asks Zulip whose key this is, and where their messages stand. */
async function verify(relay: Relay, server: string, login: Login, limit: RateLimit) {
  const connection = { ...relay.connect(server, login), timeoutMs: VERIFY_TIMEOUT };
  try {
    const { user_id: userId } = await getOwnUser(connection);
    limit.take(`${server} ${userId}`);
    return { server, userId, login, progress: await findStart(connection) };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (hasStatus(error, 401) || isRefusal(error)) {
      throw new Refusal(401, "The Zulip server did not accept that email and API key.");
    }
    const status = hasStatus(error, 429) ? 429 : 502;
    throw new Refusal(status, `The key could not be checked with Zulip. ${describeError(error)}`);
  }
}

function authorize(relay: Relay, c: Context): Device {
  const token = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  const device = relay.device(c.req.param("id") ?? "");
  if (!device) throw new Refusal(404, "There is no such subscription.");
  if (token && holdsToken(device, token)) return device;
  const challenge = { "WWW-Authenticate": "Bearer" };
  throw new Refusal(401, "This needs the subscription's token, as a Bearer token.", challenge);
}

/** Only a proxy on this machine is believed about who is behind it. */
function clientAddress(c: Context): string {
  const peer = getConnInfo(c).remote.address ?? "";
  const forwarded = c.req.header("X-Forwarded-For")?.split(",").at(-1)?.trim();
  return isLoopback(peer) && forwarded ? forwarded : peer;
}
