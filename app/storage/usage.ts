import { mediaCacheName, readMediaEntries } from "../../sw/store/media-cache.ts";
import type { AccountState } from "../state/account-state.ts";

const SAMPLE = 100;
/** A message is stored with its indexes, and its text once more for search. */
const OVERHEAD = 1.5;

export interface Usage {
  messageCount: number;
  /** An estimate: browsers tell only what all accounts use together. */
  messageBytes: number;
  fileCount: number;
  fileBytes: number;
  /** Files whose size the browser hides. */
  opaqueCount: number;
}

export async function measureUsage({ id, db }: AccountState): Promise<Usage> {
  const [messageCount, sample] = await db.read(
    (tx) =>
      Promise.all([tx.count("messages"), tx.list("messages", { limit: SAMPLE, reverse: true })]),
    ["messages"],
  );
  // Opening a cache would create it.
  const name = mediaCacheName(id);
  const entries = (await caches.has(name)) ? await readMediaEntries(await caches.open(name)) : [];
  const sizes = [...entries.values()].map(({ bytes }) => bytes);
  const bytesEach = JSON.stringify(sample).length / Math.max(1, sample.length);
  return {
    messageCount,
    messageBytes: Math.round(messageCount * bytesEach * OVERHEAD),
    fileCount: sizes.length,
    fileBytes: sizes.reduce<number>((sum, bytes = 0) => sum + bytes, 0),
    opaqueCount: sizes.filter((bytes) => bytes === undefined).length,
  };
}
