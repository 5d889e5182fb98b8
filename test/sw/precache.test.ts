import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Precache } from "../../sw/precache.ts";

const SCOPE = "https://host.example/apps/bulb/";

let stores: Map<string, Map<string, Response>>;
let hosted: Map<string, () => Response>;
let fetched: string[];

function open(name: string) {
  if (!stores.has(name)) stores.set(name, new Map());
  const store = stores.get(name);
  return {
    keys: async () => [...store.keys()].map((url) => ({ url })),
    put: async (url, response) => void store.set(url, response),
    delete: async (url) => store.delete(url),
  };
}

beforeEach(() => {
  [stores, hosted, fetched] = [new Map(), new Map(), []];
  vi.stubGlobal("caches", {
    open: async (name) => open(name),
    match: async (url, { cacheName }) => stores.get(cacheName)?.get(url)?.clone(),
  });
  vi.stubGlobal("fetch", async (input, init) => {
    const url = input.url ?? input;
    fetched.push(`${url.replace(SCOPE, "")} ${init?.cache}`);
    return hosted.get(url)?.() ?? new Response("", { status: 404 });
  });
});
afterEach(() => vi.unstubAllGlobals());

const page = (text) => new Response(text, { headers: { "Content-Type": "text/html" } });

/** Puts a version on the host, in place of the last, and returns its worker's precache. */
function publish(version: number, scope = SCOPE) {
  hosted = new Map([
    [`${scope}index.html`, () => page(`page ${version}`)],
    [`${scope}assets/app-${version}.js`, () => new Response(`app ${version}`)],
    [`${scope}assets/library.js`, () => new Response("library")],
  ]);
  return new Precache("shell", scope, [
    { url: "index.html", revision: `r${version}` },
    { url: `assets/app-${version}.js`, revision: null },
    { url: "assets/library.js", revision: null },
  ]);
}

async function read(precache: Precache, path: string, onMiss?: () => void) {
  return (await precache.serve(new Request(new URL(path, SCOPE)), onMiss))?.text();
}

test("serves the page under a sub-path with no network, whatever the query", async () => {
  const precache = publish(1);
  await precache.fill();
  hosted.clear();
  for (const path of ["", "index.html", "?account=2", "?a=b/#narrow/is/dm", "#inbox"]) {
    expect(await read(precache, path)).toBe("page 1");
  }
});

test("leaves other requests alone", async () => {
  const precache = publish(1);
  for (const path of ["config.json", "/", "other/", "https://zulip.example/apps/bulb/"]) {
    expect(await read(precache, path)).toBeUndefined();
  }
  expect(precache.serve(new Request(SCOPE, { method: "POST" }))).toBeUndefined();
});

test("an update reuses unchanged files, and gets unhashed ones past the HTTP cache", async () => {
  await publish(1).fill();
  fetched = [];
  await publish(2).fill();
  expect(fetched).toEqual(["assets/app-2.js default", "index.html reload"]);
});

test.each([
  ["is missing", () => new Response("", { status: 404 })],
  ["is answered with the front page", () => page("page 2")],
])("an update fails, and harms nothing, if a file %s", async (_, answer) => {
  const first = publish(1);
  await first.fill();
  const second = publish(2);
  hosted.set(`${SCOPE}assets/app-2.js`, answer);
  await expect(second.fill()).rejects.toThrow(`${SCOPE}assets/app-2.js`);
  expect(await read(first, "")).toBe("page 1");

  publish(2);
  await second.fill();
  hosted.clear();
  expect(await read(second, "assets/app-2.js")).toBe("app 2");
});

test("old files stay until they are pruned, and another scope's stay for good", async () => {
  const neighbour = publish(1, "https://host.example/apps/");
  await neighbour.fill();
  const first = publish(1);
  await first.fill();
  const second = publish(2);
  await second.fill();
  hosted.clear();
  expect(await read(first, "assets/app-1.js")).toBe("app 1");

  await second.prune();
  expect(await read(first, "assets/app-1.js")).toBe("");
  expect(await read(second, "")).toBe("page 2");
  expect(await read(second, "assets/library.js")).toBe("library");
  expect(await read(neighbour, "/apps/assets/app-1.js")).toBe("app 1");
});

test("a page that the host redirected is kept as a plain answer", async () => {
  const precache = publish(1);
  const redirected = Object.defineProperty(page("page 1"), "redirected", { value: true });
  hosted.set(`${SCOPE}index.html`, () => redirected);
  await precache.fill();
  const kept = stores.get(`shell ${SCOPE}`).get(`${SCOPE}index.html?revision=r1`);
  expect([kept.redirected, kept.headers.get("Content-Type")]).toEqual([false, "text/html"]);
  expect(await kept.text()).toBe("page 1");
});

test("a cleared cache falls back to the network, and can be refilled", async () => {
  const precache = publish(1);
  await precache.fill();
  stores.clear();
  let refilling;
  expect(await read(precache, "index.html", () => (refilling = precache.fill()))).toBe("page 1");
  await refilling;
  hosted.clear();
  expect(await read(precache, "assets/app-1.js")).toBe("app 1");
});

test("a refill does not keep a newer version's page as its own", async () => {
  const first = publish(1);
  publish(2);
  await expect(first.fill()).rejects.toThrow("app-1.js");
  hosted.clear();
  expect(await read(first, "")).toBe("");
});
