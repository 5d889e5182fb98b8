import { channelIdOf, keyFromNarrow, type Narrow } from "../model/narrow.ts";
import type { Range } from "../model/ranges.ts";
import type { ConversationSummary, StoredMessage, Tx } from "./schema.ts";
import { getState } from "./state.ts";

/** Direct messages share the channel index under this key. */
export const DIRECTS_KEY = 0;

export const EVERYTHING: Range = [0, Infinity];

interface ReadOptions {
  limit?: number;
  fromNewest?: boolean;
  /** Ascending. They stand in for the stored list, which lacks the stars that are still to go. */
  starredIds?: Iterable<number>;
}

/**
 * The stored messages of a narrow whose ids lie in `range`, oldest first. With a `limit`, they
 * are the oldest of those, or the newest if `fromNewest`. "all" yields every stored message,
 * historical and muted ones too. `readCoverage` tells where some may be missing.
 */
export async function readMessages(
  tx: Tx,
  narrow: Narrow,
  range: Range,
  options: ReadOptions = {},
): Promise<StoredMessage[]> {
  const { limit, fromNewest } = options;
  if (range[0] > range[1] || limit === 0) return [];
  const messages =
    narrow.kind === "starred"
      ? await readStarred(tx, range, options)
      : await tx.list("messages", { ...queryOf(narrow, range), limit, reverse: fromNewest });
  return fromNewest ? messages.reverse() : messages;
}

export function queryOf(narrow: Narrow, [from, to]: Range) {
  const within = (key: string | number) => IDBKeyRange.bound([key, from], [key, to]);
  switch (narrow.kind) {
    case "topic":
    case "direct":
      return { index: "byConversation", range: within(keyFromNarrow(narrow)) };
    case "channel":
    case "directs":
      return { index: "byChannel", range: within(channelIdOf(narrow) ?? DIRECTS_KEY) };
    case "mentions":
      return { index: "byMention", range: IDBKeyRange.bound(from, to) };
    default:
      return { range: IDBKeyRange.bound(from, to) };
  }
}

async function readStarred(tx: Tx, [from, to]: Range, options: ReadOptions) {
  const { limit = Infinity, fromNewest, starredIds = await getState(tx, "starredIds") } = options;
  const ids = [...(starredIds ?? [])].filter((id) => from <= id && id <= to);
  if (fromNewest) ids.reverse();
  const messages: StoredMessage[] = [];
  while (ids.length > 0 && messages.length < limit) {
    messages.push(...(await tx.getMany("messages", ids.splice(0, limit - messages.length))));
  }
  return messages;
}

export async function readNewestMessage(tx: Tx, narrow: Narrow) {
  return (await readMessages(tx, narrow, EVERYTHING, { limit: 1, fromNewest: true }))[0];
}

/** The latest conversations first: of one channel, of `DIRECTS_KEY`, or of the whole account. */
export function readConversations(
  tx: Tx,
  { channelKey, limit }: { channelKey?: number; limit?: number } = {},
): Promise<ConversationSummary[]> {
  const query =
    channelKey === undefined
      ? { index: "byRecency" }
      : { index: "byChannel", range: IDBKeyRange.bound([channelKey], [channelKey, Infinity]) };
  return tx.list("conversations", { ...query, limit, reverse: true });
}
