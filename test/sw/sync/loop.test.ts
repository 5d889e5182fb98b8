import { describe, expect, test, vi } from "vitest";
import { jsonResponse } from "../../../server/demo/http/responses.ts";
import { HOUR, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { LOGINS } from "../../support/demo.ts";
import { FEATURE_LEVELS, startDevice, startEngine } from "../../support/engine.ts";

const HANDLES = topicNarrow(7, "handles");
const refusal =
  (status, code = "BAD_REQUEST") =>
  () =>
    jsonResponse({ result: "error", msg: "Not today", code }, status);

describe.each(FEATURE_LEVELS)("at feature level %i", (featureLevel) => {
  test("stores what was there at login and what arrives after it", async () => {
    const { device, demo } = startDevice({ featureLevel });
    const before = await demo.colleague.send(7, "handles", "before");
    const member = await device.logIn(demo);
    const after = await demo.colleague.sendDirect([9], "after");
    await device.advance();

    expect((await member.messages()).map(({ html }) => html)).toEqual([
      "<p>before</p>",
      "<p>after</p>",
    ]);
    expect(await member.unreadIds()).toEqual([before, after]);
    expect(member.status()).toBe("current");
  });

  test("a restarted worker resumes the stored queue", async () => {
    const { device, demo, member } = await startEngine({ featureLevel });
    device.killWorker();
    await demo.colleague.send(7, "handles", "while dead");
    await device.restartWorker();

    expect(await member.messages(HANDLES)).toHaveLength(1);
    expect(demo.faults.requests("POST /register")).toHaveLength(1);
  });

  test("asks for a long-lived queue only where that holds back no email", async () => {
    const { demo } = await startEngine({ featureLevel });
    const [{ params }] = demo.faults.requests("POST /register");
    expect(params.idle_queue_timeout).toBe(featureLevel >= 481 ? "43200" : undefined);
    expect(params.include_subscribers).toBe("false");
  });
});

test("a refused event id registers again at once and deletes the old queue", async () => {
  const { device, demo, member } = await startEngine();
  const old = await member.state("queue");
  demo.faults.answer("GET /events", refusal(400));
  await device.ask.wake({});
  await device.advance();

  expect((await member.state("queue")).id).not.toBe(old.id);
  expect(demo.org.queues.has(old.id)).toBe(false);
  expect(member.status()).toBe("current");
});

test("queues that keep dying are registered ever more slowly", async () => {
  const { device, demo } = await startEngine();
  demo.faults.answer("GET /events", refusal(400, "BAD_EVENT_QUEUE_ID"), { times: Infinity });
  await device.ask.wake({});
  await device.advance(MINUTE);
  expect(demo.faults.requests("POST /register").length).toBeGreaterThan(4);
  expect(demo.faults.requests("POST /register").length).toBeLessThan(11);
});

test("a 401 stops the loop and keeps all data, and a new login resumes it", async () => {
  const { device, demo, member } = await startEngine();
  await demo.colleague.send(7, "handles", "kept");
  await member.saveDraft(HANDLES, "half a thought");
  await demo.member.post("/users/me/api_key/regenerate");
  await device.advance(2 * MINUTE);
  expect(member.status()).toBe("needs-login");

  const requests = demo.faults.log.length;
  await device.advance(HOUR);
  expect(demo.faults.log).toHaveLength(requests);
  expect(await member.messages()).toHaveLength(1);

  expect((await device.logIn(demo)).id).toBe(member.id);
  expect(member.status()).toBe("current");
  expect(await member.drafts()).toMatchObject([{ content: "half a thought" }]);
});

test("a hung poll is replaced at once when woken, and otherwise at the server's timeout", async () => {
  const { device, demo } = await startEngine();
  const polls = () => demo.faults.requests("GET /events").length;
  const hang = async () => {
    demo.faults.hold("GET /events");
    await demo.colleague.send(7, "handles", "ends the healthy poll");
    await device.advance();
    return polls();
  };

  const first = await hang();
  await device.ask.wake({});
  await device.advance();
  expect(polls()).toBeGreaterThan(first);

  const second = await hang();
  await device.advance(89 * SECOND);
  expect(polls()).toBe(second);
  await device.advance(2 * SECOND);
  expect(polls()).toBeGreaterThan(second);
});

test("after eight failed polls, coming into view polls at once", async () => {
  const { device, demo, member } = await startEngine();
  const before = demo.faults.requests("GET /events").length;
  demo.faults.setOffline(true);
  while (demo.faults.requests("GET /events").length < before + 8) await device.advance(SECOND);
  expect(member.status()).toBe("offline");

  await device.setOnline(true);
  expect(member.status()).toBe("current");
});

test("a rate limit is waited out, however often the loop is woken", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail("GET /events", "rate-limit", { retryAfter: 30 });
  await device.ask.wake({});
  await device.advance(SECOND);
  const polls = demo.faults.requests("GET /events").length;
  await device.ask.wake({ force: true });
  await device.advance(28 * SECOND);
  expect(demo.faults.requests("GET /events")).toHaveLength(polls);

  await device.advance(SECOND);
  expect(member.status()).toBe("current");
});

test("the moment's rate limit that a busy queue meets is not shown, unless it goes on", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail("GET /events", "rate-limit", { retryAfter: 0.2, times: 10 });
  await device.ask.wake({});
  await device.advance();
  expect(member.status()).toBe("current");
  await device.advance(SECOND);
  expect(member.status()).toBe("connecting");
});

test("a rate limit that names no wait is backed off from", async () => {
  const { device, demo } = await startEngine();
  demo.faults.fail("GET /events", "rate-limit", { retryAfter: 0, times: 50 });
  demo.faults.log.length = 0;
  await device.ask.wake({});
  await device.advance(5 * SECOND);
  expect(demo.faults.log.length).toBeLessThan(6);
});

test("a register that hangs starts again for Retry now, but not for a mere wake", async () => {
  const { device, demo, member } = await startEngine();
  const registers = () => demo.faults.requests("POST /register").length;
  demo.faults.hold("POST /register");
  demo.expireQueues();
  await device.advance(SECOND);
  await device.ask.wake({});
  await device.advance(SECOND);
  expect([registers(), member.status()]).toEqual([2, "updating"]);

  await device.ask.wake({ force: true });
  await device.advance(SECOND);
  expect([registers(), member.status()]).toEqual([3, "current"]);
});

test("a wake during a register that then fails is not lost", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail("POST /register", "drop-request", { times: Infinity });
  demo.expireQueues();
  await device.advance(5 * MINUTE);
  const { fetch } = device;
  let fail;
  device.fetch = () => new Promise((_resolve, reject) => (fail = reject));
  await device.ask.wake({});
  await device.advance();

  demo.faults.heal();
  device.fetch = fetch;
  await device.ask.wake({});
  fail(new TypeError("network changed"));
  await device.advance();
  expect(member.status()).toBe("current");
});

test("storage that stumbles while offline costs no history", async () => {
  const { device, demo, member } = await startEngine();
  await demo.colleague.send(7, "handles", "kept");
  await device.advance();
  await device.setOnline(false);
  const stumble = new DOMException("Connection to the database server lost", "UnknownError");
  vi.spyOn(await device.engine.session(member.id), "read")
    .mockRejectedValueOnce(stumble)
    .mockRejectedValueOnce(stumble);
  await device.advance(MINUTE);
  expect(await member.messages()).toHaveLength(1);
  await device.setOnline(true);
  expect(member.status()).toBe("current");
});

test.each([
  ["a captive portal's page", () => new Response("<p>Accept the terms</p>")],
  ["a captive portal's 401", () => new Response("<p>Log in</p>", { status: 401 })],
  ["a proxy's 400", () => new Response("Bad request", { status: 400 })],
  ["half an answer", () => new Response('{"result":"success","events":[{"id"')],
  ["JSON that is not Zulip's", () => Response.json({ events: "none" })],
])("%s is a failed poll, and no more than that", async (_name, respond) => {
  const { device, demo, member } = await startEngine();
  await demo.colleague.send(7, "handles", "kept");
  await device.advance();
  demo.faults.answer("GET /events", respond);
  await device.ask.wake({});
  await device.advance();
  expect(member.status()).toBe("offline");

  await device.advance(SECOND);
  expect(member.status()).toBe("current");
  expect(await member.messages()).toHaveLength(1);
  expect(demo.faults.requests("POST /register")).toHaveLength(1);
});

test("unknown and malformed events are passed over", async () => {
  const { device, demo, member } = await startEngine();
  const [queue] = demo.org.queues.values();
  queue.push({ type: "hologram", op: "beam" });
  queue.push({ type: "message", message: { id: "seven" } });
  queue.push({ type: "realm", op: "update", property: "__proto__", value: { polluted: true } });
  await demo.colleague.send(7, "handles", "still here");
  await device.advance();

  expect(await member.messages()).toHaveLength(1);
  expect((await member.state("realm")).polluted).toBeUndefined();
  expect(member.status()).toBe("current");
});

test("an idle account makes no request but the poll", async () => {
  const { device, demo } = await startEngine({ mode: "still" });
  await device.advance(MINUTE);
  const before = demo.faults.log.length;
  await device.advance(5 * MINUTE);
  expect(new Set(demo.faults.log.slice(before).map(({ path }) => path))).toEqual(
    new Set(["/events"]),
  );
});

describe("the first register", () => {
  test("has a minute in all, and is then aborted and not tried again until asked", async () => {
    const { device, demo } = startDevice();
    demo.faults.hold("POST /register");
    demo.faults.fail("POST /register", "bad-gateway", { times: 3 });
    const member = await device.logIn(demo);
    await device.advance(59 * SECOND);
    expect(member.status()).toBe("connecting");
    await device.advance(SECOND);
    expect(member.status()).toBe("failed");

    await device.ask.wake({});
    await device.advance(HOUR);
    expect(demo.faults.requests("POST /register")).toHaveLength(4);

    await device.ask.wake({ force: true });
    await device.advance();
    expect(member.status()).toBe("current");
  });

  test("may take 50 seconds", async () => {
    const { device, demo } = startDevice();
    demo.faults.delay("POST /register", 50 * SECOND);
    const member = await device.logIn(demo);
    await device.advance(50 * SECOND);
    expect(member.status()).toBe("current");
  });

  test("is not repeated after a refusal, but is after a rate limit", async () => {
    const { device, demo } = startDevice();
    demo.faults.answer("POST /register", refusal(403));
    demo.faults.fail("POST /register", "rate-limit", { retryAfter: 5 });
    const member = await device.logIn(demo);
    await device.advance(HOUR);

    expect(demo.faults.requests("POST /register").map(({ status }) => status)).toEqual([429, 403]);
    expect(device.engine.statuses.get(member.id)).toEqual({ state: "failed", reason: "Not today" });
  });
});

test("with stored data, a register is tried for as long as it takes", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail("POST /register", "bad-gateway", { times: 12 });
  demo.expireQueues();
  await device.advance(3 * MINUTE);
  expect(member.status()).toBe("connecting");
  await device.advance(10 * MINUTE);
  expect(member.status()).toBe("current");
});

describe("logging out", () => {
  const databases = async () => (await indexedDB.databases()).map(({ name }) => name);

  test("removes the account's database and queue, and leaves the other account alone", async () => {
    const { device, demo, member } = await startEngine();
    const colleague = await device.logIn(demo, LOGINS.colleague);
    await member.saveDraft(HANDLES, "private");
    await device.ask.logOut({ accountId: member.id });
    await device.advance();

    expect(await databases()).toEqual(["bulb", `bulb-account-${colleague.id}`]);
    expect([...demo.org.queues.values()].map(({ account }) => account.id)).toEqual([10]);
    expect(await colleague.drafts()).toEqual([]);
    await expect(member.saveDraft(HANDLES, "too late")).rejects.toThrow("no longer on this device");
  });

  test.each(["POST /register", "GET /messages", "GET /events"])(
    "while %s is in flight brings nothing back",
    async (route) => {
      const { device, demo } = startDevice();
      await demo.colleague.send(7, "handles", "secret");
      const hold = demo.faults.hold(route, "answer");
      // A network that ignores the abort, so that the answer really does come late.
      const { fetch } = device;
      device.fetch = (url, init) => fetch(url, { ...init, signal: undefined });
      const member = await device.logIn(demo);
      await hold.reached;
      await device.ask.logOut({ accountId: member.id });
      hold.release();
      await device.advance(MINUTE);

      expect(await databases()).toEqual(["bulb"]);
    },
  );

  test("a late 401 for the old login does not touch the new one", async () => {
    const { device, demo, member } = await startEngine();
    const { fetch } = device;
    let refuse;
    device.fetch = () =>
      new Promise((resolve) => (refuse = () => resolve(refusal(401, "UNAUTHORIZED")())));
    await device.ask.wake({});
    await device.advance();
    device.fetch = fetch;
    await device.ask.logOut({ accountId: member.id });
    const again = await device.logIn(demo);
    refuse();
    await device.advance();

    expect(again.status()).toBe("current");
  });
});
