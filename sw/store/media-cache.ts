// Each account's files are in a cache of its own. An opaque response can be given no headers, so
// what is known of each file is written on the request that it is stored under.

const PREFIX = "bulb-media-";
const HEADER = "Bulb-Entry";

export interface MediaEntry {
  /** Absent for an opaque response, whose size is hidden. */
  bytes?: number;
  usedAt: number;
  /** When to fetch it again, if ever. */
  staleAt?: number;
  /** The channel that it was fetched to keep whole. */
  channelId?: number;
}

/** What browsers charge against the quota for an opaque response, on average. */
export const OPAQUE_BYTES = 7 * 2 ** 20;

export function mediaCacheName(accountId: string): string {
  return PREFIX + accountId;
}

export async function accountsWithMedia(): Promise<string[]> {
  const names = await caches.keys();
  return names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
}

export function mediaKey(url: string, entry: MediaEntry): Request {
  return new Request(url, { headers: { [HEADER]: JSON.stringify(entry) } });
}

/** By URL. */
export async function readMediaEntries(cache: Cache): Promise<Map<string, MediaEntry>> {
  const keys = await cache.keys();
  return new Map(
    keys.map(({ url, headers }) => [url, JSON.parse(headers.get(HEADER) ?? "{}") as MediaEntry]),
  );
}
