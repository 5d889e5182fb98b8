// Each account has a database to itself, so none can see another's data and logout is one deletion.
import { deleteDB } from "idb";
import { Database, type DatabaseOptions } from "./database.ts";
import type { DeviceDatabase } from "./device.ts";
import { accountMigrations } from "./migrations.ts";
import type { AccountSchema, CachedStores, Tx } from "./schema.ts";

export type AccountDatabase = Database<AccountSchema>;

export class AccountGoneError extends Error {
  override readonly name = "AccountGoneError";

  constructor() {
    super("This account is no longer on this device.");
  }
}

const CACHED_STORES: Record<keyof CachedStores, true> = {
  state: true,
  channels: true,
  users: true,
  messages: true,
  conversations: true,
  unreads: true,
  ranges: true,
  searchChunks: true,
  searchBacklog: true,
};

export function accountDatabaseName(accountId: string): string {
  return `bulb-account-${accountId}`;
}

export function accountDatabase(
  device: DeviceDatabase,
  accountId: string,
  hooks: Pick<DatabaseOptions<AccountSchema>, "onCommit" | "onLost"> = {},
): AccountDatabase {
  return new Database({
    ...hooks,
    name: accountDatabaseName(accountId),
    migrations: accountMigrations,
    async beforeOpen() {
      if (!(await device.read((tx) => tx.get("accounts", accountId)))) throw new AccountGoneError();
    },
    beforeCommit: noteSearchBacklog,
  });
}

export function deleteAccountDatabase(accountId: string): Promise<void> {
  return deleteDB(accountDatabaseName(accountId));
}

/** Forgets all that the server can give again. Drafts, the outbox and preferences stay. */
export function dropCache(tx: Tx): void {
  for (const name of Object.keys(CACHED_STORES)) tx.clear(name as keyof CachedStores);
}

/** Rewriting a search chunk for each message would cost far more than the event that caused it. */
async function noteSearchBacklog(tx: Tx): Promise<void> {
  const { messages: ids, ranges } = tx.changes;
  // Only eviction clears the ranges. It must do nothing but delete, or full storage would refuse it.
  if (!Array.isArray(ids) || ranges === "all") return;
  const [key = 0] = ids;
  tx.put("searchBacklog", key, [
    ...new Set([...((await tx.get("searchBacklog", key)) ?? []), ...ids]),
  ]);
}
