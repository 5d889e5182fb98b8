import { readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { actAs, LOGINS, mountDemo, serveDemo, startDemo } from "../../support/demo.ts";
import { createFakeClock } from "../../support/fake-clock.ts";
import { findViolations } from "../../support/openapi.ts";
import { readSteps } from "./replay.ts";

describe.each([
  ["in msw", async () => mountDemo()],
  ["on a port", () => serveDemo()],
])("a demo %s", (_name, start) => {
  async function setUp() {
    const demo = await start();
    onTestFinished(() => demo.close());
    return { demo, client: actAs(LOGINS.member, demo.origin) };
  }

  test("answers a waiting poll", async () => {
    const { demo, client } = await setUp();
    const { queue_id } = await client.post("/register", { event_types: ["message"] });
    const poll = client.get("/events", { queue_id, last_event_id: -1 });
    await vi.waitUntil(() => demo.faults.requests("GET /events").length > 0);
    await demo.colleague.send("design", "hello", "Hi");
    expect((await poll).events).toMatchObject([{ id: 0, message: { content: "Hi" } }]);
  });

  test.each([
    ["drop-request", 0],
    ["drop-answer", 1],
    ["bad-gateway", 0],
    ["bad-gateway-after", 1],
    ["rate-limit", 0],
    ["captive-portal", 0],
    ["truncated-json", 1],
  ] as const)("fails a send with %s, leaving %i posted", async (fault, posted) => {
    const { demo, client } = await setUp();
    demo.faults.fail("POST /messages", fault);
    await expect(client.send("design", "faults", "First")).rejects.toThrow();
    expect(await demo.colleague.messages()).toHaveLength(posted);
    await client.send("design", "faults", "Second");
    expect(await demo.colleague.messages()).toHaveLength(posted + 1);
  });

  test("cuts an open poll when it goes offline", async () => {
    const { demo, client } = await setUp();
    const { queue_id } = await client.post("/register");
    const poll = client.get("/events", { queue_id, last_event_id: -1 });
    await vi.waitUntil(() => demo.faults.requests("GET /events").length > 0);
    demo.faults.setOffline(true);
    await expect(poll).rejects.toThrow(TypeError);
  });

  test("holds a request until it is released", async () => {
    const { demo, client } = await setUp();
    const hold = demo.faults.hold("POST /messages");
    const sent = client.send("design", "held", "Later");
    expect((await hold.reached).params.content).toBe("Later");
    expect(await demo.colleague.messages()).toEqual([]);
    hold.release();
    expect(await sent).toBe(1);
  });
});

test("a restart keeps the port and the messages", async () => {
  const demo = await serveDemo();
  onTestFinished(() => demo.close());
  const client = actAs(LOGINS.member, demo.origin);
  await client.send("design", "restart", "Kept");
  await demo.stop();
  await expect(client.messages()).rejects.toThrow(TypeError);
  await demo.restart();
  expect(await client.messages()).toMatchObject([{ content: "Kept" }]);
});

test.runIf(process.env.ZULIP_OPENAPI)(
  "closing reports what broke the API description",
  async () => {
    const demo = mountDemo();
    const client = actAs(LOGINS.member, demo.origin);
    await client.call("GET", "/messages", { anchor: "newest", num_before: "many", colour: "blue" });
    await client.call("POST", "/messages", { type: "stream", to: 7 });
    await client.call("GET", "/lanterns");
    expect(() => demo.close()).toThrow(
      /num_before=many.*colour is unknown.*content is required.*no such endpoint/s,
    );
  },
);

test.runIf(process.env.ZULIP_OPENAPI)("the API check passes the recorded requests", () => {
  const files = readdirSync(new URL("fixtures", import.meta.url)).filter((f) => /^\d/.test(f));
  const violations = files
    .flatMap(readSteps)
    .filter(({ status, body }) => status === 200 && !body?.ignored_parameters_unsupported)
    .flatMap(({ request, params = {} }) => {
      const [method, path] = request.split(" ");
      const url = `https://chat.example.com${path}`;
      return findViolations({ method, path: path.replace("/api/v1", ""), url, params });
    });
  // The server lets both through, but a client should send neither.
  expect([...new Set(violations)]).toEqual([
    "GET /users/me: colour is unknown",
    "POST /register: queue_lifespan_secs is unknown",
  ]);
});

test("a rate limit says when to come back", async () => {
  const clock = createFakeClock();
  const demo = startDemo({ clock });
  onTestFinished(() => demo.close());
  const client = actAs(LOGINS.member, demo);
  demo.faults.limitRate(1);
  await client.get("/users/me");
  await clock.advance(20_000);
  expect(await client.call("GET", "/users/me")).toMatchObject({
    httpStatus: 429,
    "retry-after": 40,
  });
  await clock.advance(40_000);
  await client.get("/users/me");
});
