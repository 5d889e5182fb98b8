import { clip } from "../model/ranges.ts";
import type { AccountDatabase } from "./account.ts";
import { dropChunksBefore } from "./search.ts";
import { setState } from "./state.ts";

/** Fewer than this are dropped all at once. */
const FEWEST_EVICTED = 200;

/** Drops the older half of an account's history. Returns false if there was none. */
export async function evictOldestHistory(db: AccountDatabase): Promise<boolean> {
  // Full storage admits only a transaction that does nothing but delete.
  const evicted = await db.write(async (tx) => {
    const count = await tx.count("messages");
    if (count === 0) return undefined;
    const ids = await tx.keys("messages", {
      limit: Math.max(FEWEST_EVICTED, Math.ceil(count / 2)),
    });
    for (const id of ids) tx.delete("messages", id);
    const [keys, coverages] = await Promise.all([tx.keys("ranges"), tx.list("ranges")]);
    await dropChunksBefore(tx, (ids.at(-1) ?? 0) + 1);
    tx.clear("ranges");
    return { before: (ids.at(-1) ?? 0) + 1, keys, coverages };
  });
  if (!evicted) return false;

  const { before, keys, coverages } = evicted;
  await db
    .write(async (tx) => {
      await setState(tx, "evictedBefore", before);
      for (const [index, key] of keys.entries()) {
        const coverage = coverages[index];
        // Unchecked, since events that came between the two transactions found no ranges to mind.
        const known = clip(coverage?.known ?? [], [before, Infinity]);
        tx.put("ranges", key, { ...coverage, known, checked: [] });
      }
    })
    // Without its ranges, the history that is left shows gaps, which is safe.
    .catch(() => undefined);
  return true;
}
