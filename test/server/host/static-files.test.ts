import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { rawGet, startHost, tempFolder } from "../support.ts";

const SCRIPT = "console.log('bulb');".repeat(50);

async function startWithBuild(options = {}) {
  const folder = tempFolder({
    "secret.txt": "secret",
    "dist-private/secret.txt": "secret",
    "dist/.hidden": "secret",
    "dist/index.html": "<title>Bulb</title>",
    "dist/manifest.webmanifest": "{}",
    "dist/sw.js": SCRIPT,
    "dist/sw.js.br": brotliCompressSync(SCRIPT),
    "dist/sw.js.gz": gzipSync(SCRIPT),
    "dist/assets/main-1a2b.js": SCRIPT,
  });
  const dist = join(folder, "dist");
  symlinkSync(join(folder, "dist-private/secret.txt"), join(dist, "link.txt"));
  return { dist, ...(await startHost({ dist, ...options })) };
}

test.each([
  ["gzip, deflate, br", "br", brotliCompressSync(SCRIPT)],
  ["GZIP;q=0.5, br;q=0", "gzip", gzipSync(SCRIPT)],
  ["", undefined, Buffer.from(SCRIPT)],
])("Accept-Encoding %j gets %s", async (accepted, encoding, body) => {
  const { origin } = await startWithBuild();
  const answer = await rawGet(origin, "/sw.js", { "Accept-Encoding": accepted });
  expect(answer.headers["content-encoding"]).toBe(encoding);
  expect(answer.headers.vary).toBe("Accept-Encoding");
  expect(answer.body).toEqual(body);
});

test.each([
  ["/?account=1", "text/html", "no-cache"],
  ["/sw.js", "text/javascript", "no-cache"],
  ["/manifest.webmanifest", "application/manifest+json", "no-cache"],
  ["/assets/main-1a2b.js", "text/javascript", "public, max-age=31536000, immutable"],
])("%s is %s, cached as %s", async (path, type, caching) => {
  const { origin } = await startWithBuild();
  const { headers } = await rawGet(origin, path);
  expect(headers["content-type"]).toContain(type);
  expect(headers["cache-control"]).toBe(caching);
  expect(headers["content-security-policy"]).toContain("script-src 'self';");
  expect(headers["x-content-type-options"]).toBe("nosniff");
});

test("a file is unmodified until it changes, and its old compressed copies are then ignored", async () => {
  const { origin, dist } = await startWithBuild();
  const { etag } = (await rawGet(origin, "/sw.js")).headers;
  const headers = { "If-None-Match": etag, "Accept-Encoding": "br, gzip" };
  expect((await rawGet(origin, "/sw.js", headers)).status).toBe(304);

  writeFileSync(join(dist, "sw.js"), "// newer");
  expect(String((await rawGet(origin, "/sw.js", headers)).body)).toBe("// newer");
});

test("nothing outside the build is served", async () => {
  const { origin } = await startWithBuild();
  for (const path of [
    "/../secret.txt",
    "/..%2fsecret.txt",
    "/assets/..%5c..%5csecret.txt",
    "/link.txt",
    "/.hidden",
    "/index.html%00",
    "/%E0%A4%A",
    "/assets",
    "/assets/missing.js",
  ]) {
    const { status, headers } = await rawGet(origin, path);
    expect([path, status, headers["cache-control"]]).toEqual([path, 404, undefined]);
  }
  expect((await rawGet(origin, "/%2e%2e/secret.txt")).status).toBe(400);
  expect((await fetch(`${origin}/index.html`, { method: "PUT" })).status).toBe(405);
});

test("config.json is open to other origins and never cached", async () => {
  const config = { servers: ["http://127.0.0.1:1"], demo: "http://127.0.0.1:2" };
  const { origin } = await startWithBuild(config);
  const answer = await fetch(`${origin}/config.json`);
  expect(await answer.json()).toEqual({ ...config, vapidKey: expect.stringMatching(/^B.{86}$/) });
  expect(answer.headers.get("Cache-Control")).toBe("no-store");
  expect(answer.headers.get("Access-Control-Allow-Origin")).toBe("*");
});
