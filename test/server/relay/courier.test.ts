import { expect, test } from "vitest";
import { DAY } from "../../../sw/model/clock.ts";
import { serve } from "../support.ts";
import { startRelay, textsPushed } from "./support.ts";

test.each([404, 410])("a %i removes the device, and with the last, the queue", async (status) => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  await relay.reach("live");
  device.answerWith(status);
  await relay.message();
  await expect.poll(relay.queues).toEqual([]);
  expect((await relay.call(device, "GET")).status).toBe(404);
});

test("429 and 5xx are retried in order after a wait, and hold up no other device", async () => {
  const relay = await startRelay();
  const [slow, quick] = [await relay.subscribe(), await relay.subscribe()];
  slow.answerWith(new Response(null, { status: 429, headers: { "Retry-After": "2" } }), 503);
  await relay.message("one");
  await relay.message("two");
  await expect.poll(() => slow.pushes.map(({ payload }) => payload.text)).toEqual(["one", "two"]);

  const [first, second, third] = slow.attempts;
  expect(second - first).toBeGreaterThan(1900);
  expect(third - second).toBeGreaterThan(900);
  expect(quick.pushes[1].at).toBeLessThan(third);
});

test("a waiting push survives a restart, but not being read or growing old", async () => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  await relay.reach("live");
  const stall = async (text) => {
    const attempts = device.attempts.length;
    device.answerWith(new Response(null, { status: 503, headers: { "Retry-After": "600" } }));
    await relay.message(text);
    await expect.poll(() => device.attempts).toHaveLength(attempts + 1);
  };

  await stall("survives");
  const read = await relay.message("read");
  await relay.demo.member.post("/messages/flags", { messages: [read], op: "add", flag: "read" });
  // The relay acknowledges events only once it has stored what they mean.
  const acknowledged = () => relay.demo.faults.requests("GET /events").at(-1).params.last_event_id;
  await expect.poll(acknowledged).toBe("2");
  await relay.stop();
  await relay.start();
  expect(await textsPushed(relay, device)).toEqual(["survives"]);

  await stall("grows old");
  await relay.stop();
  relay.skipTime(DAY);
  await relay.start();
  await relay.reach("live");
  expect(await textsPushed(relay, device)).toEqual([]);
});

test("a redirect is not followed, and a rejected push does not block the next", async () => {
  const relay = await startRelay();
  const elsewhere = await serve(() => new Response());
  const device = await relay.subscribe();
  device.answerWith(Response.redirect(elsewhere.origin, 307), 403);
  await relay.message("redirected");
  await relay.message("forbidden");
  expect(await textsPushed(relay, device)).toEqual([]);
  expect(elsewhere.requests).toEqual([]);
  const rejections = relay.host.logged.filter(({ event }) => event === "push rejected");
  expect(rejections.map(({ reason }) => reason)).toEqual(["HTTP 307", "HTTP 403"]);
});

test("a push host that is no longer allowed gets nothing", async () => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  await relay.stop();
  await relay.start({ pushHosts: [] });
  expect((await relay.call(device, "POST", "/test")).status).toBe(502);
  expect(device.attempts).toEqual([]);
});

test("the longest message fits, and a device can keep its text from being sent", async () => {
  const relay = await startRelay();
  const [open, hidden] = [await relay.subscribe(), await relay.subscribe({ hideText: true })];
  await relay.message("𠮷".repeat(10_000));
  expect((await open.nextPush()).payload.text).toMatch(/^𠮷{100,}…$/u);
  const { payload } = await hidden.nextPush();
  expect(payload).toMatchObject({ type: "message", senderName: "Theo Okafor" });
  expect(payload).not.toHaveProperty("text");
});
