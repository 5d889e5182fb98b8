import { openDB, type IDBPDatabase, type IDBPTransaction } from "idb";
import { Transaction, type Changes, type StoreName, type Stores } from "./transaction.ts";

/** Takes a database from one version to the next, inside the upgrade's own transaction. */
export type Migration = (
  // The build leaves out idb's shortcuts, such as `db.get`.
  db: Pick<IDBPDatabase, "createObjectStore" | "deleteObjectStore">,
  tx: IDBPTransaction<unknown, string[], "versionchange">,
) => void | Promise<void>;

export class NewerDatabaseError extends Error {
  override readonly name = "NewerDatabaseError";

  constructor() {
    super("A newer version of Bulb has saved data on this device. Update Bulb to open it.");
  }
}

export function isStorageFull(error: unknown): boolean {
  return error instanceof Error && error.name === "QuotaExceededError";
}

export interface DatabaseOptions<Schema extends Stores<Schema>> {
  name: string;
  /** Entry N produces version N + 1. */
  migrations: readonly Migration[];
  /** Called after each commit that wrote something. */
  onCommit?: (changes: Changes<Schema>) => void;
  /** Runs last in every transaction that writes. */
  beforeCommit?: (tx: Transaction<Schema>) => Promise<void>;
  /** Throws if the database should not exist, since opening it would create it. */
  beforeOpen?: () => Promise<void>;
  /** The browser closed the connection, as it does when the site's data is cleared. */
  onLost?: () => void;
}

type Work<Schema extends Stores<Schema>, Result> = (
  tx: Transaction<Schema>,
) => Result | Promise<Result>;

/** A connection that opens on first use, steps aside for upgrades, and reopens when lost. */
export class Database<Schema extends Stores<Schema>> {
  readonly #options: DatabaseOptions<Schema>;
  #connection: Promise<IDBPDatabase> | undefined;

  constructor(options: DatabaseOptions<Schema>) {
    this.#options = options;
  }

  /** Name `stores` for a long read, so that it holds up no write to the others. */
  read<Result>(work: Work<Schema, Result>, stores?: StoreName<Schema>[]): Promise<Result> {
    return this.#run(work, "readonly", "relaxed", stores);
  }

  /** For cached data: all or nothing, but a power cut may undo the last moments. */
  write<Result>(work: Work<Schema, Result>): Promise<Result> {
    return this.#run(work, "readwrite", "relaxed");
  }

  /** For data that exists nowhere else: on disk by the time this resolves. */
  writeOwned<Result>(work: Work<Schema, Result>): Promise<Result> {
    return this.#run(work, "readwrite", "strict");
  }

  close(): void {
    this.#connection?.then(
      (db) => db.close(),
      () => undefined,
    );
    this.#connection = undefined;
  }

  async #run<Result>(
    work: Work<Schema, Result>,
    mode: "readonly" | "readwrite",
    durability: IDBTransactionDurability,
    stores?: string[],
  ): Promise<Result> {
    const begin = async () => {
      const db = await (this.#connection ??= this.#open());
      return db.transaction(stores ?? [...db.objectStoreNames], mode, { durability });
    };
    const native = await begin().catch(() => {
      // A browser can close a connection without a word, so one new connection gets a try.
      this.close();
      return begin();
    });
    // Handled here too, since `work` may throw before anything awaits it.
    native.done.catch(() => undefined);
    const tx = new Transaction<Schema>(native);
    try {
      const result = await work(tx);
      if (mode === "readonly") return result;
      await this.#options.beforeCommit?.(tx);
      tx.flush();
      await native.done;
      const { changes } = tx;
      if (Object.keys(changes).length > 0) this.#options.onCommit?.(changes);
      return result;
    } catch (error) {
      abort(native);
      // Once a transaction has failed, its requests say only "aborted"; the cause is here.
      throw native.error ?? error;
    }
  }

  async #open(): Promise<IDBPDatabase> {
    const { name, migrations, beforeOpen, onLost } = this.#options;
    await beforeOpen?.();
    let failure: unknown;
    try {
      const db = await openDB(name, migrations.length, {
        upgrade(upgrading, oldVersion, _newVersion, tx) {
          tx.done.catch(() => undefined);
          void (async () => {
            try {
              for (const migrate of migrations.slice(oldVersion)) await migrate(upgrading, tx);
            } catch (error) {
              // Aborting leaves the old version whole.
              failure = error;
              abort(tx);
            }
          })();
        },
        // Staying open would hang another tab's upgrade, or a logout.
        blocking: () => {
          db.close();
          this.#connection = undefined;
        },
        terminated: () => {
          this.#connection = undefined;
          onLost?.();
        },
      });
      return db;
    } catch (error) {
      if (error instanceof Error && error.name === "VersionError") throw new NewerDatabaseError();
      throw failure ?? error;
    }
  }
}

function abort(tx: { abort(): void }): void {
  try {
    tx.abort();
  } catch {
    // It has ended already.
  }
}
