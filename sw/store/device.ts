// The one small database that lists accounts and preferences. All of it is owned data.
import type { Credentials } from "../api/connection.ts";
import type { RelayReceipt } from "../api/relay.ts";
import type { AlertSetup } from "./alerts.ts";
import { Database, type DatabaseOptions } from "./database.ts";
import { deviceMigrations } from "./migrations.ts";
import type { Changes, Transaction } from "./transaction.ts";

export interface Account extends Credentials {
  /** Random and never reused, so that nothing left over from a logout can reach a new login. */
  id: string;
  /** The origin that the user typed. */
  server: string;
  userId: number;
  fullName: string;
  realmName: string;
  realmIcon?: string;
  /** As of login. It serves until the first register tells the present one. */
  featureLevel: number;
  addedAt: number;
}

/** Settings of this device. An absent one has its default. */
export interface Preferences {
  lastAccountId?: string;
  theme?: "light" | "dark";
  /** A factor on the browser's own text size. */
  textScale?: number;
  /** Absent, the account's own setting decides. */
  homeView?: "inbox" | "recent" | "feed";
  areShortcutsOff?: boolean;
  dismissedOffers?: ("notifications" | "install")[];
}

/** What another app shared, until the user has said where it goes. */
export interface Share {
  id: string;
  at: number;
  text: string;
  files: File[];
}

export interface DeviceSchema {
  accounts: { key: string; value: Account };
  /** Accounts that have logged out, until their databases are known to be gone. */
  removals: { key: string; value: true };
  preferences: { key: "device"; value: Preferences };
  /** By account id, as are `announcedIds`. */
  alertSetups: { key: string; value: AlertSetup };
  /** The latest messages that have had their chance to alert. */
  announcedIds: { key: string; value: number[] };
  /** Subscriptions to end, until their relays confirm it. */
  relayRemovals: { key: string; value: RelayReceipt };
  shares: { key: string; value: Share };
}

export type DeviceDatabase = Database<DeviceSchema>;
export type DeviceTransaction = Transaction<DeviceSchema>;
export type DeviceChanges = Changes<DeviceSchema>;

export function deviceDatabase(
  hooks: Pick<DatabaseOptions<DeviceSchema>, "onCommit" | "onLost"> = {},
): DeviceDatabase {
  return new Database({ name: "bulb", migrations: deviceMigrations, ...hooks });
}

export async function readAccounts(tx: DeviceTransaction): Promise<Account[]> {
  return (await tx.list("accounts")).sort((a, b) => a.addedAt - b.addedAt);
}

export async function readPreferences(tx: DeviceTransaction): Promise<Preferences> {
  return (await tx.get("preferences", "device")) ?? {};
}
