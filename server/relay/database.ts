import { appendFileSync, chmodSync } from "node:fs";
import Sqlite from "libsql";
import { MIGRATIONS } from "./migrations.ts";

type Value = string | number | null;

/** The relay's SQLite file, upgraded to the present version. */
export class Database {
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(file: string) {
    // SQLite gives its journal the permissions of the file.
    appendFileSync(file, "", { mode: 0o600 });
    chmodSync(file, 0o600);
    this.#sqlite = new Sqlite(file);
    const version = this.all<{ user_version: number }>("PRAGMA user_version")[0]?.user_version ?? 0;
    if (version > MIGRATIONS.length) {
      throw new Error("a newer version of Bulb wrote it, so upgrade Bulb or restore a backup");
    }
    this.#sqlite.exec(`
      PRAGMA busy_timeout = 5000;
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
    `);
    this.transaction(() => {
      for (const migration of MIGRATIONS.slice(version)) this.#sqlite.exec(migration);
      this.#sqlite.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    });
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepare(sql).all(values) as Row[];
  }

  run(sql: string, ...values: Value[]): void {
    this.#prepare(sql).run(values);
  }

  transaction<Result>(work: () => Result): Result {
    return this.#sqlite.transaction(work).immediate();
  }

  /** Deleted rows linger in the write-ahead log until it is emptied. */
  scrub(): void {
    this.#sqlite.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  close(): void {
    this.scrub();
    this.#sqlite.close();
  }

  #prepare(sql: string): Sqlite.Statement {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
