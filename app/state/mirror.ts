import { batch, signal } from "@preact/signals";
import { AccountGoneError, type AccountDatabase } from "../../sw/store/account.ts";
import type { AccountChanges, Tx } from "../../sw/store/schema.ts";

/**
 * Reads what `changes` may have affected, or everything if `isFresh`, as on its first run.
 * It returns a function that puts the result in signals, or nothing if it is not affected.
 */
export type Watcher = (
  tx: Tx,
  changes: AccountChanges,
  isFresh: boolean,
) => Promise<Apply | undefined>;
type Apply = () => void;

/**
 * Keeps signals in step with an account's database. All watchers read in one transaction and
 * apply in one batch, so no frame shows half a commit: a message twice, say, or not at all.
 */
export class Mirror {
  /** Why the last read failed, if it did. */
  readonly failure = signal<unknown>();

  readonly #watchers = new Set<Watcher>();
  readonly #fresh = new Set<Watcher>();
  #changes: AccountChanges | undefined;
  #isReading = false;

  constructor(private readonly db: AccountDatabase) {}

  /** Runs `watcher` now and after each commit. Returns a function that stops it. */
  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    this.rerun(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** Has one watcher, or every one, read everything anew. */
  rerun(watcher?: Watcher): void {
    for (const each of watcher ? [watcher] : this.#watchers) this.#fresh.add(each);
    void this.#read();
  }

  noteChanges(changes: AccountChanges): void {
    this.#changes = mergeChanges(this.#changes ?? {}, changes);
    void this.#read();
  }

  async #read(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    // Watchers added in one render then share a transaction.
    await Promise.resolve();
    while (this.#changes !== undefined || this.#fresh.size > 0) {
      const changes = this.#changes;
      const fresh = new Set(this.#fresh);
      const due = [...this.#watchers].filter((watcher) => changes ?? fresh.has(watcher));
      this.#changes = undefined;
      this.#fresh.clear();
      try {
        const applies = await this.db.read((tx) =>
          Promise.all(due.map((watcher) => watcher(tx, changes ?? {}, fresh.has(watcher)))),
        );
        batch(() => {
          for (const [index, watcher] of due.entries())
            if (this.#watchers.has(watcher)) applies[index]?.();
          this.failure.value = undefined;
        });
      } catch (error) {
        // What this round missed is read whole in the next, which the next commit sets off.
        for (const watcher of due) this.#fresh.add(watcher);
        if (!(error instanceof AccountGoneError)) this.failure.value = error;
        break;
      }
    }
    this.#isReading = false;
  }
}

function mergeChanges(earlier: AccountChanges, later: AccountChanges): AccountChanges {
  const merged: Partial<Record<string, unknown[] | "all">> = { ...earlier };
  for (const [name, keys] of Object.entries(later)) {
    const before = merged[name] ?? [];
    merged[name] = before === "all" || keys === "all" ? "all" : [...before, ...keys];
  }
  return merged;
}
