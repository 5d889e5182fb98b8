import { OPAQUE_BYTES, type MediaEntry } from "../store/media-cache.ts";

/** A larger file is passed on, but not stored. */
export const LARGEST_FILE_BYTES = 25 * 2 ** 20;

// For each account.
const MOST_BYTES = 500 * 2 ** 20;
const MOST_FILES = 4000;
const MOST_OPAQUE_FILES = 300;
const SHARE_OF_QUOTA = 1 / 5;

type Entries = ReadonlyMap<string, MediaEntry>;

const isOpaque = ({ bytes }: MediaEntry) => bytes === undefined;

/** The least recently used come first, and those of kept channels last. */
function inOrderOfEviction(entries: Entries, keptChannelIds: readonly number[] = []) {
  const isKept = ({ channelId = 0 }: MediaEntry) => Number(keptChannelIds.includes(channelId));
  return [...entries].sort(([, a], [, b]) => isKept(a) - isKept(b) || a.usedAt - b.usedAt);
}

/** The URLs of the files that do not fit. */
export function overBudget(
  entries: Entries,
  { quota = Infinity, usage = 0 }: StorageEstimate,
  keptChannelIds?: readonly number[],
): string[] {
  // Opaque files get a share of what would be free without them.
  const free = quota - usage + [...entries.values()].filter(isOpaque).length * OPAQUE_BYTES;
  let opaqueFiles = Math.min(MOST_OPAQUE_FILES, (free * SHARE_OF_QUOTA) / OPAQUE_BYTES);
  let bytes = Math.min(MOST_BYTES, quota * SHARE_OF_QUOTA);
  return inOrderOfEviction(entries, keptChannelIds)
    .reverse()
    .filter(([, entry], index) => {
      const left = entry.bytes === undefined ? --opaqueFiles : (bytes -= entry.bytes);
      return left < 0 || index >= MOST_FILES;
    })
    .map(([url]) => url);
}

/** What to give up when storage is full: every opaque file, or else the older half. */
export function toFreeSpace(entries: Entries, kind: "opaque" | "older"): string[] {
  const all = inOrderOfEviction(entries);
  const chosen =
    kind === "opaque"
      ? all.filter(([, entry]) => isOpaque(entry))
      : all.slice(0, Math.ceil(all.length / 2));
  return chosen.map(([url]) => url);
}
