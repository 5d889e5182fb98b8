/** As workbox-build lists a file. One with no revision has the hash of its content in its name. */
export interface PrecacheEntry {
  url: string;
  revision: string | null;
}

interface PrecachedFile {
  url: string;
  /** Its name in the cache, which no other version of it shares. */
  key: string;
}

/**
 * One version's files. Versions share a cache, so an update downloads only what has changed, and
 * leaves the running version whole until it takes over.
 */
export class Precache {
  readonly #cacheName: string;
  readonly #files = new Map<string, PrecachedFile>();
  #filling: Promise<void> | undefined;

  constructor(name: string, scope: string, entries: PrecacheEntry[]) {
    // Caches belong to the origin, which may hold another Bulb under another path.
    this.#cacheName = `${name} ${scope}`;
    for (const { url: path, revision } of entries) {
      const url = new URL(path, scope).href;
      this.#files.set(url, { url, key: revision ? `${url}?revision=${revision}` : url });
    }
  }

  /** Downloads what is missing, and rejects unless every file is then there. */
  fill(priority?: RequestPriority): Promise<void> {
    return (this.#filling ??= this.#fill(priority).finally(() => (this.#filling = undefined)));
  }

  async #fill(priority?: RequestPriority): Promise<void> {
    const cache = await caches.open(this.#cacheName);
    const stored = new Set((await cache.keys()).map(({ url }) => url));
    const missing = [...this.#files.values()].filter(({ key }) => !stored.has(key));
    const store = async (file: PrecachedFile) =>
      cache.put(file.key, await download(file, priority));
    // A host that has moved on lacks the hashed files, so its newer page is not kept as this one's.
    await Promise.all(missing.filter(isHashed).map(store));
    await Promise.all(missing.filter((file) => !isHashed(file)).map(store));
  }

  /** Deletes the files of other versions. */
  async prune(): Promise<void> {
    const cache = await caches.open(this.#cacheName);
    const wanted = new Set([...this.#files.values()].map(({ key }) => key));
    for (const { url } of await cache.keys()) if (!wanted.has(url)) await cache.delete(url);
  }

  /**
   * `undefined` if the request is not for one of the files. One that the cache lacks comes from the
   * network, and `onMiss` hears of it.
   */
  serve(request: Request, onMiss?: () => void): Promise<Response> | undefined {
    // A query, such as `?account=`, is for the page to read.
    const url = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
    const file = this.#files.get(url);
    if (!file || request.method !== "GET") return undefined;
    return caches
      .match(file.key, { cacheName: this.#cacheName, ignoreVary: true })
      .catch(() => undefined)
      .then((cached) => {
        if (!cached) onMiss?.();
        return cached ?? fetch(request);
      });
  }
}

function isHashed({ url, key }: PrecachedFile): boolean {
  return url === key;
}

async function download(file: PrecachedFile, priority?: RequestPriority): Promise<Response> {
  const response = await fetch(file.url, {
    cache: isHashed(file) ? "default" : "reload",
    priority,
  });
  // Some hosts answer for a missing file with their front page.
  const isPage = response.headers.get("Content-Type")?.includes("text/html");
  if (!response.ok || (isPage && !file.url.endsWith(".html"))) {
    throw new Error(`The host does not serve ${file.url} (HTTP ${response.status}).`);
  }
  // Some redirect index.html to its folder, and a redirected answer cannot serve a navigation.
  return response.redirected ? new Response(response.body, response) : response;
}
