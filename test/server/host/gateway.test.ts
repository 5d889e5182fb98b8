import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { rawGet, serve, startHost } from "../support.ts";

const UPLOAD = "/user_uploads/2/39/abc/notes.txt";

const redirect = (Location) => new Response(null, { status: 302, headers: { Location } });

async function startGateway(handler = () => new Response("file")) {
  const zulip = await serve(handler);
  const stranger = await serve(() => new Response("stranger"));
  const { origin } = await startHost({ servers: [zulip.origin] });
  const prefix = `/gateway/${encodeURIComponent(zulip.origin)}`;
  const get = (path, headers) => rawGet(origin, prefix + path, headers);
  return { zulip, stranger, origin, prefix, get };
}

test.each([
  "/user_uploads/2/f7/abc/r%C3%A9sum%C3%A9%20100%25.txt",
  "/user_uploads/thumbnail/2/11/abc/wide.png/840x560.webp",
  "/thumbnail?url=user_uploads%2F2%2Fa.png&size=full",
  "/user_avatars/2/2e95.png?version=3",
  "/user_avatars/2/emoji/images/1.png",
  "/avatar/10/medium",
  "/static/generated/emoji/images/emoji/unicode/zulip.png",
])("%s is forwarded as written", async (path) => {
  const { zulip, get } = await startGateway();
  expect(String((await get(path)).body)).toBe("file");
  expect(zulip.requests.map(({ url }) => url)).toEqual([zulip.origin + path]);
});

test("credentials and ranges pass; cookies pass neither way; nothing is cached", async () => {
  const headers = { "Content-Range": "bytes 0-1/9", "Set-Cookie": "a=b" };
  const { zulip, get } = await startGateway(() => new Response("ab", { status: 206, headers }));
  const answer = await get(UPLOAD, { Authorization: "Basic x", Range: "bytes=0-1", Cookie: "c=d" });

  const asked = zulip.requests[0].headers;
  expect(asked.get("Authorization")).toBe("Basic x");
  expect(asked.get("Range")).toBe("bytes=0-1");
  expect(asked.has("Cookie")).toBe(false);
  expect(answer.status).toBe(206);
  expect(answer.headers).toMatchObject({
    "content-range": "bytes 0-1/9",
    "cache-control": "no-store",
  });
  expect(answer.headers["set-cookie"]).toBeUndefined();
});

test.each([
  ["text/html", "application/octet-stream"],
  ["text/javascript", "application/octet-stream"],
  ["application/xhtml+xml", "application/octet-stream"],
  ["image/png; a=b, text/html", "application/octet-stream"],
  ["image/svg+xml", "image/svg+xml"],
  ["video/mp4", "video/mp4"],
])("%s arrives as a sandboxed download of type %s", async (type, expected) => {
  const headers = { "Content-Type": type, "Content-Disposition": 'inline; filename="a"' };
  const { get } = await startGateway(() => new Response("<script></script>", { headers }));
  expect((await get(UPLOAD)).headers).toMatchObject({
    "content-type": expected,
    "content-disposition": 'attachment; filename="a"',
    "content-security-policy": "default-src 'none'; sandbox",
    "x-content-type-options": "nosniff",
  });
});

test("a file that the server compressed arrives whole", async () => {
  const text = "rice paper ".repeat(100);
  const headers = { "Content-Encoding": "gzip", "Content-Length": `${gzipSync(text).length}` };
  const { get } = await startGateway(() => new Response(gzipSync(text), { headers }));
  expect(String((await get(UPLOAD)).body)).toBe(text);
});

test("other paths, servers and methods are refused with no request made", async () => {
  const { zulip, stranger, origin, prefix, get } = await startGateway();
  for (const path of [
    "/",
    "/api/v1/users/me",
    "/user_uploads/../api/v1/users/me",
    "/user_uploads/..%2Fapi/v1/users/me",
    "/user_uploads/..%5Capi/v1/users/me",
    `//127.0.0.1:${stranger.port}${UPLOAD}`,
    `%40127.0.0.1%3A${stranger.port}${UPLOAD}`,
  ]) {
    expect([path, (await get(path)).status]).toEqual([path, 403]);
  }
  expect((await get("/user_uploads/%2e%2e/api/v1/users/me")).status).toBe(400);
  const elsewhere = `/gateway/${encodeURIComponent(stranger.origin)}${UPLOAD}`;
  expect((await rawGet(origin, elsewhere)).status).toBe(403);
  for (const method of ["POST", "DELETE", "HEAD", "OPTIONS"]) {
    expect((await fetch(origin + prefix + UPLOAD, { method })).status).toBe(405);
  }
  expect([...zulip.requests, ...stranger.requests]).toEqual([]);
});

test("a redirect is followed only to media on the same server", async () => {
  const targets = new Map();
  const { zulip, stranger, get } = await startGateway(({ url }) => {
    const target = targets.get(new URL(url).pathname);
    return target ? redirect(target) : new Response("picture");
  });
  targets
    .set("/avatar/1", "/user_avatars/2/a.png")
    .set("/avatar/2", `${stranger.origin}/user_avatars/2/a.png`)
    .set("/avatar/3", "/api/v1/users/me")
    .set("/avatar/4", "/avatar/4");

  expect(String((await get("/avatar/1")).body)).toBe("picture");
  const offServer = await get("/avatar/2");
  expect([offServer.status, offServer.headers.location]).toEqual([404, undefined]);
  expect((await get("/avatar/3")).status).toBe(403);
  expect((await get("/avatar/4")).status).toBe(404);
  expect(stranger.requests).toEqual([]);
  expect(zulip.requests.filter(({ url }) => url.includes("/api/"))).toEqual([]);
});

test("an origin that a proxy has decoded still works", async () => {
  const { zulip, origin } = await startGateway();
  const answer = await rawGet(origin, `/gateway/http:/127.0.0.1:${zulip.port}${UPLOAD}`);
  expect(String(answer.body)).toBe("file");
});

test("a server that is down gives 502", async () => {
  const { zulip, get } = await startGateway();
  await zulip.close();
  expect((await get(UPLOAD)).status).toBe(502);
});
