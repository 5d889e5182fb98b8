import { describe, expect, onTestFinished, test, vi } from "vitest";
import { actAs, LOGINS, mountDemo, serveDemo } from "../../support/demo.ts";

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
