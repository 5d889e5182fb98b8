import { afterEach, describe, expect, test, vi } from "vitest";
import { SECURITY_HEADERS } from "../../../server/host/security-headers.ts";
import { Media } from "../../../sw/media/media.ts";
import { HOUR } from "../../../sw/model/clock.ts";
import { mediaCacheName, OPAQUE_BYTES } from "../../../sw/store/media-cache.ts";
import { startEngine } from "../../support/engine.ts";
import { fakeCaches, opaque } from "./fake-caches.ts";

const APP = "https://bulb.example/apps/bulb/";

afterEach(() => void vi.unstubAllGlobals());

async function setUp({ hasGateway, quota = 2 ** 33, featureLevel = 371 }) {
  vi.stubGlobal("caches", fakeCaches());
  vi.stubGlobal("navigator", { storage: { estimate: async () => ({ quota, usage: 0 }) } });
  const media = new Media(APP);
  const { device, demo, member } = await startEngine({ featureLevel, extensions: [media] });
  const toZulip = device.fetch;
  const files = { answer: async () => new Response("0123456789"), requests: [] };
  device.fetch = async (url, init) => {
    if (url.includes("/api/v1/")) return toZulip(url, init);
    if (url === `${APP}config.json`) {
      return hasGateway
        ? Response.json({ servers: [demo.origin] })
        : new Response("<!doctype html>");
    }
    files.requests.push({ url, ...init });
    const answer = await files.answer();
    return init.mode === "no-cors" ? opaque(answer) : answer;
  };
  const serve = (path, { headers = {}, ...rest } = {}) => {
    const url = `${APP}media/${member.id}${path}`;
    const request = { url, mode: "no-cors", destination: "image", ...rest };
    return media.serve({ ...request, headers: new Headers(headers) }, device.engine);
  };
  const read = async (path, options?) => {
    const text = await (await serve(path, options)).text();
    await device.advance();
    return text;
  };
  const cached = async () =>
    (await (await caches.open(mediaCacheName(member.id))).keys()).map(({ url }) =>
      url.split("/").at(-1),
    );
  const { apiKey } = device.engine.sessions[0].account;
  return { device, demo, member, media, files, serve, read, cached, apiKey };
}

describe("through the gateway", () => {
  test("a file is fetched once, with the key in a header, and ranges come from the cache", async () => {
    const { demo, files, serve, read, apiKey } = await setUp({ hasGateway: true });
    expect(await read("/user_uploads/1/a.mp4")).toBe("0123456789");

    for (const [Range, status, span, body] of [
      ["bytes=0-", 206, "0-9", "0123456789"],
      ["bytes=2-4", 206, "2-4", "234"],
      ["bytes=8-99", 206, "8-9", "89"],
      ["bytes=-3", 206, "7-9", "789"],
      ["bytes=10-", 416, "*", ""],
    ]) {
      const part = await serve("/user_uploads/1/a.mp4", { headers: { Range } });
      expect([part.status, part.headers.get("Content-Range"), await part.text()]).toEqual([
        status,
        `bytes ${span}/10`,
        body,
      ]);
    }
    expect(files.requests).toMatchObject([
      {
        url: `${APP}gateway/${encodeURIComponent(demo.origin)}/user_uploads/1/a.mp4`,
        headers: { Authorization: `Basic ${btoa(`member@example.com:${apiKey}`)}` },
      },
    ]);
  });

  test("an error or a part is not stored, but a range that is the whole file is", async () => {
    const { files, read, cached } = await setUp({ hasGateway: true });
    const part = (span) => async () =>
      new Response("01", { status: 206, headers: { "Content-Range": `bytes ${span}` } });
    files.answer = async () => new Response("No.", { status: 403 });
    await read("/user_uploads/1/refused");
    files.answer = part("0-1/10");
    await read("/user_uploads/1/part", { headers: { Range: "bytes=0-1" } });
    files.answer = part("0-1/2");
    await read("/user_uploads/1/whole", { headers: { Range: "bytes=0-" } });

    expect(files.requests[1].headers.Range).toBe("bytes=0-1");
    expect(await cached()).toEqual(["whole"]);
  });

  test("the least recently used file goes first, and those of kept channels last", async () => {
    const { device, member, media, read, cached } = await setUp({ hasGateway: true, quota: 150 });
    await member.write((tx) => tx.put("preferences", "account", { keptChannelIds: [7] }));
    await media.keep(device.engine.sessions[0], "/user_uploads/1/kept", 7);
    for (const name of ["a", "b", "a", "c"]) {
      device.skew += 2 * HOUR;
      await read(`/user_uploads/1/${name}`);
    }
    expect((await cached()).sort()).toEqual(["a", "c", "kept"]);
  });

  test("a picture to keep is tried again after a 502, but not after a 404", async () => {
    const { device, media, files } = await setUp({ hasGateway: true });
    const keep = () => media.keep(device.engine.sessions[0], "/user_uploads/1/a.png", 7);
    files.answer = async () => new Response(null, { status: 502, headers: SECURITY_HEADERS });
    await expect(keep()).rejects.toThrow("502");
    files.answer = async () => new Response(null, { status: 404 });
    await expect(keep()).resolves.toBeUndefined();
  });

  test.each([
    ["cannot be reached", () => Promise.reject(new TypeError("Failed to fetch"))],
    ["is down behind its proxy", async () => new Response("Bad Gateway", { status: 502 })],
  ])("a picture comes from Zulip itself when the host %s", async (_, fromHost) => {
    const { demo, files, read } = await setUp({ hasGateway: true });
    files.answer = async () => (files.requests.length === 1 ? fromHost() : new Response("Picture"));
    expect(await read("/user_uploads/1/a.png")).toBe("Picture");
    expect(new URL(files.requests[1].url).origin).toBe(demo.origin);
  });

  test("no file is served as a page, a script or a style", async () => {
    const { demo, serve, read } = await setUp({ hasGateway: true });
    await read("/user_uploads/1/a.html");
    const page = await serve("/user_uploads/1/a.html", { mode: "navigate" });
    expect(page.headers.get("Location")).toBe(`${demo.origin}/user_uploads/1/a.html`);
    for (const destination of ["script", "worker", "style", "object"]) {
      expect((await serve("/user_uploads/1/a.html", { destination })).status).toBe(403);
    }
  });

  test("the files of a channel go when the user may no longer read it", async () => {
    // On Zulip 9, archiving a channel ends all access to it.
    const { device, demo, read, cached } = await setUp({ hasGateway: true, featureLevel: 277 });
    const upload = (name) => demo.admin.upload(new File(["Paper"], name));
    const [secret, open] = [await upload("secret é.txt"), await upload("open.txt")];
    await demo.admin.send("design", "plans", `[secret](${encodeURI(decodeURI(secret))})`);
    await demo.admin.send("general", "plans", `[open](${open})`);
    const thumbnail = `${secret.replace("/user_uploads/", "$&thumbnail/")}/840x560.webp`;
    for (const path of [secret, thumbnail, open]) await read(path);
    expect(await cached()).toHaveLength(3);

    await demo.admin.delete("/streams/7");
    await device.advance();
    expect(await cached()).toEqual(["open.txt"]);
  });

  test("logout removes the files, and a late answer brings none back", async () => {
    const { device, member, files, serve, read } = await setUp({ hasGateway: true });
    await read("/user_uploads/1/a");
    let release;
    files.answer = () => new Promise((resolve) => (release = () => resolve(new Response("Late"))));
    const late = read("/user_uploads/1/b");
    await device.advance();
    await device.ask.logOut({ accountId: member.id });
    release();
    await late;

    expect((await serve("/user_uploads/1/a")).type).toBe("error");
    expect(await caches.keys()).toEqual([]);
  });
});

describe("on a static host", () => {
  test("only uploads get the key, and they stay out of the HTTP cache", async () => {
    const { demo, files, read, cached, apiKey } = await setUp({ hasGateway: false });
    await read("/user_uploads/1/a.png");
    await read("/user_avatars/1/b.png?v=2");
    await read("/avatar/10");
    await read("/user_uploads/%2e%2e/avatar/10");
    await read("/user_uploads/..%2Favatar/10");

    expect(files.requests.map(({ url, cache }) => [url, cache])).toEqual([
      [`${demo.origin}/user_uploads/1/a.png?api_key=${apiKey}`, "no-store"],
      [`${demo.origin}/user_avatars/1/b.png?v=2`, "force-cache"],
    ]);
    expect(await cached()).toEqual(["a.png"]);
  });

  test("a failure does not quote the address, which holds the key", async () => {
    const { device, media, files } = await setUp({ hasGateway: false });
    files.answer = () => Promise.reject(new TypeError(`Cannot load ${files.requests[0].url}`));
    const keeping = media.keep(device.engine.sessions[0], "/user_uploads/1/a.png", 7);
    await expect(keeping).rejects.toThrow(/^The file could not be fetched\.$/);
  });

  test("an opaque file, which may be an error, is replaced after an hour", async () => {
    const { device, files, read } = await setUp({ hasGateway: false });
    files.answer = async () => new Response("Error");
    await read("/user_uploads/1/a.png");
    files.answer = async () => new Response("Picture");
    expect(await read("/user_uploads/1/a.png")).toBe("Error");
    device.skew += HOUR;
    await read("/user_uploads/1/a.png");
    expect(await read("/user_uploads/1/a.png")).toBe("Picture");
    expect(files.requests).toHaveLength(2);
  });

  test("opaque files are capped by the free quota", async () => {
    const { device, read, cached } = await setUp({ hasGateway: false, quota: 10 * OPAQUE_BYTES });
    for (const name of ["a", "b", "c", "d", "e"]) {
      device.skew++;
      await read(`/user_uploads/1/${name}`);
    }
    expect(await cached()).toEqual(["d", "e"]);
  });

  test("full storage takes opaque files first, then the older half", async () => {
    const { device, media, read, cached } = await setUp({ hasGateway: false });
    for (const path of ["/static/a", "/static/b", "/user_uploads/1/c"]) {
      device.skew++;
      await read(path);
    }
    for (const left of [["a", "b"], ["b"], []]) {
      expect(await media.freeSpace()).toBe(true);
      expect(await cached()).toEqual(left);
    }
    expect(await media.freeSpace()).toBe(false);
  });
});
