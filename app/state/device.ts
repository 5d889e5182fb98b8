// The accounts on this device, and its preferences.
import { batch, signal } from "@preact/signals";
import { isEqual } from "../../sw/model/equal.ts";
import {
  deviceDatabase,
  readAccounts,
  readPreferences,
  type Account,
  type Preferences,
} from "../../sw/store/device.ts";
import { broadcast, onNotice } from "../link/notices.ts";
import { save } from "./saving.ts";

/** `undefined` until they have been read. */
export const accounts = signal<readonly Account[]>();
export const preferences = signal<Preferences>({});

/** Why storage cannot be read, while it cannot. A `NewerDatabaseError` calls for an update. */
export const storageFailure = signal<unknown>();

/** The accounts that vanished when the site's data was cleared under the running app. */
export const accountsAtLoss = signal<readonly Account[]>([]);

export const device = deviceDatabase({
  onCommit: (changes) => broadcast({ type: "device", changes }),
  onLost: () => void noteLoss(),
});

async function noteLoss(): Promise<void> {
  const lost = new Map(
    [...accountsAtLoss.peek(), ...(accounts.peek() ?? [])].map((account) => [account.id, account]),
  );
  accountsAtLoss.value = [...lost.values()];
  await loadDevice();
  // A connection that merely closed has lost nothing.
  for (const { id } of accounts.peek() ?? []) lost.delete(id);
  accountsAtLoss.value = [...lost.values()];
}

onNotice(({ type }) => {
  if (type === "device") void loadDevice();
});

/** Changes that show already, and that a read from before their write must not take back. */
const unsaved = new Set<Preferences>();

/** Reads the signals above. After the first call, notices keep them current. */
export async function loadDevice(): Promise<void> {
  try {
    const stored = await device.read((tx) => Promise.all([readAccounts(tx), readPreferences(tx)]));
    for (const changes of unsaved) Object.assign(stored[1], changes);
    batch(() => {
      if (!isEqual(accounts.peek(), stored[0])) accounts.value = stored[0];
      if (!isEqual(preferences.peek(), stored[1])) preferences.value = stored[1];
      storageFailure.value = undefined;
    });
  } catch (error) {
    storageFailure.value = error;
  }
}

export function setPreferences(changes: Preferences): Promise<void> {
  preferences.value = { ...preferences.peek(), ...changes };
  unsaved.add(changes);
  return save(() =>
    device.writeOwned(async (tx) => {
      tx.put("preferences", "device", { ...(await readPreferences(tx)), ...changes });
    }),
  ).finally(() => unsaved.delete(changes));
}
