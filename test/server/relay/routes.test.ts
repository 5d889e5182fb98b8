import { expect, test } from "vitest";
import { LIMITS } from "../../../server/relay/limits.ts";
import { isAllowedEndpoint } from "../../../server/relay/subscription.ts";
import { MINUTE } from "../../../sw/model/clock.ts";
import { serve } from "../support.ts";
import { startRelay, textsPushed } from "./support.ts";

test("an account has one queue for all its devices, deleted when the last leaves", async () => {
  const relay = await startRelay();
  const [phone, laptop] = await Promise.all([relay.subscribe(), relay.subscribe()]);
  await relay.message("both");
  expect((await phone.nextPush()).payload.text).toBe("both");
  expect((await laptop.nextPush()).payload.text).toBe("both");
  await relay.reach("live");
  expect(relay.queues()).toHaveLength(1);

  expect((await relay.call({ id: phone.id, token: laptop.token }, "DELETE")).status).toBe(401);
  expect((await relay.call(phone, "DELETE")).status).toBe(204);
  expect((await relay.call(phone, "DELETE")).status).toBe(404);
  await textsPushed(relay, laptop);
  expect(phone.attempts).toHaveLength(1);

  expect((await relay.call(laptop, "DELETE")).status).toBe(204);
  expect(relay.queues()).toEqual([]);
});

test("subscribing an endpoint again renews its device", async () => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  const server = ` ${relay.demo.origin.toUpperCase()}/ `;
  const again = await relay.subscribe({
    server,
    subscription: device.subscription,
    hideText: true,
  });
  await relay.reach("live");
  expect((await relay.call(device, "GET")).status).toBe(401);
  const state = await (await relay.call(again, "GET")).json();
  expect(state).toEqual({ id: device.id, hideText: true, state: "live" });
});

test("a new API key ends the devices that gave the old one", async () => {
  const relay = await startRelay();
  const lost = await relay.subscribe();
  await relay.reach("live");
  const { api_key: apiKey } = await relay.demo.member.post("/users/me/api_key/regenerate");
  await textsPushed(relay, await relay.subscribe({ apiKey }));
  expect(lost.attempts).toEqual([]);
});

test("a test push is sent on request, up to a limit", async () => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  expect((await relay.call({ ...device, token: "wrong" }, "POST", "/test")).status).toBe(401);
  for (let count = 0; count < LIMITS.testsPerDevice; count++) {
    expect((await relay.call(device, "POST", "/test")).status).toBe(204);
  }
  expect(device.pushes[0].payload).toMatchObject({ type: "test", server: relay.demo.origin });
  expect((await relay.call(device, "POST", "/test")).status).toBe(429);
});

test("a bad request is refused with its reason, and nothing is watched or contacted", async () => {
  const relay = await startRelay();
  const stranger = await serve(() => new Response());
  const { subscription } = relay.service.subscribe("");
  const withKeys = (keys) => ({ ...subscription, keys: { ...subscription.keys, ...keys } });
  const offCurve = Buffer.alloc(65, 4).toString("base64url");

  for (const [overrides, status, reason] of [
    [{ apiKey: "wrong" }, 401, "did not accept"],
    [{ apiKey: undefined }, 400, "apiKey is missing"],
    [{ email: 7 }, 400, "email must be text"],
    [{ server: stranger.origin }, 403, "does not serve"],
    [{ subscription: { ...subscription, endpoint: stranger.origin } }, 400, "push service"],
    [{ subscription: withKeys({ p256dh: offCurve }) }, 400, "subscription.keys.p256dh must be"],
    [{ subscription: withKeys({ auth: "abc" }) }, 400, "subscription.keys.auth must be 16 bytes"],
    [{ padding: "x".repeat(LIMITS.bodyBytes) }, 413, "limit of 8192 bytes"],
  ]) {
    const refusal = await relay.ask(overrides);
    expect([refusal.status, refusal.error]).toEqual([status, expect.stringContaining(reason)]);
    expect(refusal.answer.headers.get("Access-Control-Allow-Origin")).toBe("*");
  }

  const post = (body) =>
    fetch(`${relay.host.origin}/push/subscriptions`, { method: "POST", body, duplex: "half" });
  expect(await (await post("{")).json()).toEqual({ error: "The body is not JSON." });
  expect(await (await post("null")).json()).toEqual({ error: "The body must be an object." });
  expect((await post(new Blob(["x".repeat(20_000)]).stream())).status).toBe(413);

  await relay.demo.stop();
  expect((await relay.ask()).status).toBe(502);
  expect(await relay.health()).toEqual({ live: 0, polling: 0, connecting: 0 });
  expect(stranger.requests).toEqual([]);
});

test("a Zulip server's redirect is not followed", async () => {
  const relay = await startRelay();
  const stranger = await serve(() => new Response());
  relay.demo.faults.answer("GET /users/me", () => Response.redirect(stranger.origin, 307));
  expect((await relay.ask()).status).toBe(502);
  expect(stranger.requests).toEqual([]);
});

test("an account's devices are limited", async () => {
  const relay = await startRelay();
  for (let count = 0; count < LIMITS.devicesPerAccount; count++) await relay.subscribe();
  expect(await relay.ask()).toMatchObject({ status: 409, error: expect.stringContaining("20") });
});

test("an address that keeps being refused must wait, and others need not", async () => {
  const relay = await startRelay();
  const guess = (address) =>
    fetch(`${relay.host.origin}/push/subscriptions/guess`, {
      headers: { "X-Forwarded-For": address },
    });
  let refusals = 0;
  while ((await guess("127.0.0.2")).status === 404 && refusals < 1000) refusals++;
  expect(refusals).toBeGreaterThanOrEqual(LIMITS.refusalsPerAddress);
  expect(refusals).toBeLessThan(2 * LIMITS.refusalsPerAddress);

  expect((await guess("127.0.0.3")).status).toBe(404);
  relay.skipTime(MINUTE);
  expect((await guess("127.0.0.2")).status).toBe(404);
});

test("another origin's preflight passes", async () => {
  const { host } = await startRelay();
  const { headers } = await fetch(`${host.origin}/push/subscriptions/1`, {
    method: "OPTIONS",
    headers: {
      Origin: "http://localhost:1",
      "Access-Control-Request-Method": "DELETE",
      "Access-Control-Request-Headers": "authorization,content-type",
    },
  });
  expect(headers.get("Access-Control-Allow-Origin")).toBe("*");
  expect(headers.get("Access-Control-Allow-Methods")).toContain("DELETE");
  expect(headers.get("Access-Control-Allow-Headers")).toBe("authorization,content-type");
});

// The function only compares text; nothing here is contacted.
test.each([
  ["https://fcm.googleapis.com/fcm/send/a", true],
  ["https://updates.push.services.mozilla.com/wpush/v2/a", true],
  ["https://web.push.apple.com/a", true],
  ["https://wns2-par02p.notify.windows.com/w/?token=a", true],
  ["https://push.example.com/a", true],
  ["https://ported.example.com:8443/a", true],
  ["http://127.0.0.1:9000/a", true],
  ["http://fcm.googleapis.com/a", false],
  ["https://fcm.googleapis.com:8443/a", false],
  ["https://fcm.googleapis.com.example.com/a", false],
  ["https://fcm.googleapis.com@example.com/a", false],
  ["http://push.example.com/a", false],
  ["https://push.example.com:8443/a", false],
  ["https://ported.example.com/a", false],
  ["http://127.0.0.1:9001/a", false],
  ["not a URL", false],
])("the endpoint %s is allowed: %s", (endpoint, isAllowed) => {
  const pushHosts = ["push.example.com", "ported.example.com:8443", "127.0.0.1:9000"];
  expect(isAllowedEndpoint(endpoint, pushHosts)).toBe(isAllowed);
});
