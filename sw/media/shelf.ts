import { HOUR } from "../model/clock.ts";
import {
  mediaCacheName,
  mediaKey,
  readMediaEntries,
  type MediaEntry,
} from "../store/media-cache.ts";

/** One account's cached files. Once its cache is deleted, whatever it still writes goes nowhere. */
export class Shelf {
  readonly #cache: Promise<Cache>;
  /** Listing a cache is slow, so this is read once and kept in step. */
  readonly entries: Promise<Map<string, MediaEntry>>;

  constructor(accountId: string) {
    this.#cache = caches.open(mediaCacheName(accountId));
    this.entries = this.#cache.then(readMediaEntries).catch(() => new Map<string, MediaEntry>());
  }

  async get(url: string): Promise<Response | undefined> {
    return (await this.#cache).match(url, { ignoreVary: true });
  }

  async put(url: string, response: Response, entry: MediaEntry): Promise<void> {
    const entries = await this.entries;
    await (await this.#cache).put(mediaKey(url, entry), response);
    entries.set(url, entry);
  }

  /** Noting a use writes the whole file again, so the order of use is known only to the hour. */
  async noteUse(url: string, usedAt: number, channelId?: number): Promise<void> {
    const entry = (await this.entries).get(url);
    channelId ??= entry?.channelId;
    if (!entry || (usedAt - entry.usedAt < HOUR && channelId === entry.channelId)) return;
    const response = await this.get(url);
    if (response) await this.put(url, response, { ...entry, usedAt, channelId });
  }

  async remove(urls: readonly string[]): Promise<void> {
    const [cache, entries] = await Promise.all([this.#cache, this.entries]);
    for (const url of urls) entries.delete(url);
    await Promise.all(urls.map((url) => cache.delete(url, { ignoreVary: true })));
  }
}
