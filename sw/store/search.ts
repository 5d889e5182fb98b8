// The search index is its chunks, less the rows of the ids in the backlog, plus those messages.
import { withoutIds } from "../model/id-lists.ts";
import {
  chunksFromRows,
  rowFromMessage,
  rowsOfChunk,
  type SearchChunk,
  type SearchRow,
} from "../model/search-chunks.ts";
import type { AccountDatabase } from "./account.ts";
import type { Tx } from "./schema.ts";

/** Messages read in one transaction, which holds up every write while it lasts. */
const MESSAGES_PER_FOLD = 500;
const MESSAGES_PER_READ = 200;
const CHUNKS_PER_READ = 3;

/** Newest first. */
export async function readBacklog(tx: Tx): Promise<number[]> {
  return [...new Set((await tx.list("searchBacklog")).flat())].sort((a, b) => b - a);
}

/** The chunks at or below an id, newest first. */
export function readChunks(tx: Tx, upTo: number, limit: number) {
  return tx.list("searchChunks", { range: IDBKeyRange.upperBound(upTo), reverse: true, limit });
}

export function replaceChunk(tx: Tx, from: number, rows: readonly SearchRow[]): void {
  tx.delete("searchChunks", from);
  for (const chunk of chunksFromRows(from, rows)) tx.put("searchChunks", chunk.from, chunk);
}

/** Rewrites the chunk of the first of `backlog`, which is newest first. Returns what is left. */
export async function foldIntoChunk(tx: Tx, backlog: readonly number[]): Promise<number[]> {
  const [chunk] = await readChunks(tx, backlog[0] ?? 0, 1);
  const from = chunk?.from ?? 0;
  const ids = new Set(backlog.slice(0, MESSAGES_PER_FOLD).filter((id) => id >= from));
  const unchanged = chunk ? rowsOfChunk(chunk).filter(({ id }) => !ids.has(id)) : [];
  const messages = await tx.getMany("messages", ids);
  replaceChunk(tx, from, [...unchanged, ...messages.map(rowFromMessage)]);

  const [keys, lists] = await Promise.all([tx.keys("searchBacklog"), tx.list("searchBacklog")]);
  for (const [index, key] of keys.entries()) {
    const list = lists[index] ?? [];
    const rest = withoutIds(list, ids);
    if (rest.length < list.length) tx.put("searchBacklog", key, rest.length > 0 ? rest : undefined);
  }
  return backlog.slice(ids.size);
}

/** Drops the chunks that lie wholly below an id. It only deletes, so full storage admits it. */
export async function dropChunksBefore(tx: Tx, id: number): Promise<void> {
  const keys = await tx.keys("searchChunks", { range: IDBKeyRange.upperBound(id) });
  for (const key of keys.slice(0, -1)) tx.delete("searchChunks", key);
}

/** The rows of those of `ids` that are stored, a short read at a time. */
export async function* readRows(db: AccountDatabase, ids: readonly number[]) {
  for (let start = 0; start < ids.length; start += MESSAGES_PER_READ) {
    const some = ids.slice(start, start + MESSAGES_PER_READ);
    yield (await db.read((tx) => tx.getMany("messages", some), ["messages"])).map(rowFromMessage);
  }
}

/** A row for every stored message, in batches that are roughly newest first. */
export async function* scanIndex(db: AccountDatabase): AsyncGenerator<SearchRow[]> {
  // Eviction lists nothing in the backlog, so its rows can outstay their messages for a while.
  const [backlog, [oldestId = Infinity], newest] = await db.read(
    (tx) =>
      Promise.all([
        readBacklog(tx),
        tx.keys("messages", { limit: 1 }),
        readChunks(tx, Infinity, 1),
      ]),
    ["searchBacklog", "messages", "searchChunks"],
  );
  const changed = new Set(backlog);
  const read = (top: number) =>
    db.read((tx) => readChunks(tx, top, CHUNKS_PER_READ), ["searchChunks"]);
  // Chunks may split or merge meanwhile, so each one counts only for the ids not yet passed.
  let ahead: Promise<SearchChunk[]> | undefined;
  for (let upTo = Infinity; upTo >= oldestId;) {
    const top = upTo;
    const chunks = top === Infinity ? newest : await (ahead ?? read(top));
    const from = chunks.at(-1)?.from ?? 0;
    // The browser fetches the next chunks while these are scanned, though not ahead of the first
    // results. Nobody may be left to want them.
    ahead = top === Infinity ? undefined : read(from - 1);
    ahead?.catch(() => undefined);
    const isInSpan = (id: number) => id >= Math.max(from, oldestId) && id <= top;
    yield* readRows(db, backlog.filter(isInSpan));
    yield chunks.flatMap(rowsOfChunk).filter(({ id }) => isInSpan(id) && !changed.has(id));
    upTo = from - 1;
  }
}
