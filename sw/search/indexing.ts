// Keeps the search backlog short, and removed text out of the chunks.
import type { Extension } from "../engine.ts";
import { SECOND, sleep } from "../model/clock.ts";
import { rowsOfChunk } from "../model/search-chunks.ts";
import { foldIntoChunk, readBacklog, readChunks, replaceChunk } from "../store/search.ts";
import { getState } from "../store/state.ts";
import type { Chore } from "../sync/chore.ts";
import type { Session } from "../sync/session.ts";

/** A query reads each message of the backlog, which costs far more than a row in a chunk. */
const LONGEST_BACKLOG = 200;
/** How long text that was deleted or edited away stays in a chunk. No query finds it meanwhile. */
export const SWEEP_DELAY_MS = 30 * SECOND;

/** The wait gathers many commits into one run. */
function chore(name: string, delayMs: number, run: Chore["run"]): Chore {
  return {
    name,
    isLocal: true,
    isDue: ({ messages }) => messages !== undefined,
    async run(session) {
      await sleep(session.env.clock, delayMs, session.signal);
      await run(session);
    },
  };
}

async function fold(session: Session, ids: number[]): Promise<void> {
  while (ids.length > 0) ids = await session.write((tx) => foldIntoChunk(tx, ids));
}

async function foldLongBacklog(session: Session): Promise<void> {
  const backlog = await session.read(readBacklog);
  if (backlog.length >= LONGEST_BACKLOG) await fold(session, backlog);
}

/** Folds in the changes to messages that are in a chunk already. New ones can wait for company. */
async function sweep(session: Session): Promise<void> {
  await dropEvictedRows(session);
  const changed = await session.read(async (tx) => {
    const backlog = await readBacklog(tx);
    const [newest] = backlog.length > 0 ? await readChunks(tx, Infinity, 1) : [];
    return backlog.filter((id) => id <= (newest?.ids.at(-1) ?? 0));
  });
  await fold(session, changed);
}

/** Eviction deletes messages without listing them in the backlog. */
async function dropEvictedRows(session: Session): Promise<void> {
  const keys = await session.read(async (tx) => {
    const [oldestId = Infinity] = await tx.keys("messages", { limit: 1 });
    const end = Math.max(oldestId, (await getState(tx, "evictedBefore")) ?? 0);
    return tx.keys("searchChunks", { range: IDBKeyRange.upperBound(end, true) });
  });
  for (const key of keys) {
    await session.write(async (tx) => {
      const chunk = await tx.get("searchChunks", key);
      if (!chunk) return;
      const range = IDBKeyRange.bound(key, chunk.ids.at(-1));
      const stored = new Set(await tx.keys("messages", { range }));
      const rows = rowsOfChunk(chunk).filter(({ id }) => stored.has(id));
      if (rows.length < chunk.ids.length) replaceChunk(tx, key, rows);
    });
  }
}

export const searchIndexing: Extension = {
  chores: [
    chore("search index", SECOND, foldLongBacklog),
    chore("search sweep", SWEEP_DELAY_MS, sweep),
  ],
};
