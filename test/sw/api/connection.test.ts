import { expect, test } from "vitest";
import { command, MAX_ANSWER_BYTES } from "../../../sw/api/connection.ts";
import { systemClock } from "../../../sw/model/clock.ts";

const credentials = { email: "zoë@example.com", apiKey: "secret" };
const run = (fetch, params = {}, method = "POST") =>
  command(
    { server: "https://chat.example.com", credentials, fetch, clock: systemClock },
    method,
    "route",
    params,
  );

test("a request keeps to what Zulip allows another origin, and text stays text", async () => {
  let seen;
  const fetch = async (url, init) => (
    (seen = { url, ...init }),
    Response.json({ result: "success" })
  );
  await run(fetch, { topic: "a&b=c #d", to: [7], absent: undefined }, "GET");

  expect(Object.fromEntries(new URL(seen.url).searchParams)).toEqual({
    topic: "a&b=c #d",
    to: "[7]",
  });
  expect(seen).toMatchObject({ credentials: "omit", redirect: "error" });
  expect(seen.headers).toEqual({
    Authorization: `Basic ${Buffer.from("zoë@example.com:secret").toString("base64")}`,
  });
});

test.each([
  [
    429,
    { result: "error", msg: "Slow down", code: "RATE_LIMIT_HIT", "retry-after": 58.5 },
    { name: "ZulipError", retryAfterMs: 58_500 },
  ],
  [413, "<h1>Too large</h1>", { name: "ZulipError", code: "TOO_LARGE" }],
  // The request may have had its effect all the same.
  [
    500,
    { result: "error", msg: "Internal server error" },
    { name: "NetworkError", reason: "server" },
  ],
  [401, "<h1>Hotel Wi-Fi</h1>", { name: "NetworkError", reason: "unreadable" }],
])("a %i with %j", async (status, body, error) => {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  await expect(run(async () => new Response(text, { status }))).rejects.toMatchObject(error);
});

test("an endless answer is cut off at the limit", async () => {
  const chunk = new Uint8Array(2 ** 20).fill(32);
  let sent = 0;
  const body = new ReadableStream({
    pull: (controller) => ((sent += chunk.length), controller.enqueue(chunk)),
  });
  await expect(run(async () => new Response(body))).rejects.toThrow("over 100 MiB");
  expect(sent).toBeLessThan(MAX_ANSWER_BYTES * 1.1);
});
