// How each account notifies on this device.
import type { RelayReceipt } from "../api/relay.ts";
import type { DeviceTransaction } from "./device.ts";

/** With no record, an account notifies while a window is open, once the browser allows that. */
export interface AlertSetup {
  isOff?: boolean;
  hidesText?: boolean;
  /** The address of the relay that the user agreed to, ending in a slash. */
  relay?: string;
  /** Present once that relay has confirmed. */
  enrolment?: Enrolment;
}

/** What a relay was told, by which to see that it must be told again. */
export interface Enrolment extends RelayReceipt {
  endpoint: string;
  apiKey: string;
  hidesText: boolean;
}

export async function readAlertSetup(tx: DeviceTransaction, accountId: string) {
  return (await tx.get("alertSetups", accountId)) ?? {};
}

export async function readAlertSetups(tx: DeviceTransaction): Promise<Map<string, AlertSetup>> {
  const setups = new Map<string, AlertSetup>();
  for (const id of await tx.keys("alertSetups")) setups.set(id, await readAlertSetup(tx, id));
  return setups;
}

/** Changes a setup. If that takes it off its relay, the relay is owed a removal. */
export async function changeAlertSetup(
  tx: DeviceTransaction,
  accountId: string,
  changes: Omit<AlertSetup, "enrolment">,
): Promise<void> {
  const { enrolment, ...rest } = { ...(await readAlertSetup(tx, accountId)), ...changes };
  const isLeaving = enrolment && enrolment.relay !== rest.relay;
  if (isLeaving) oweRemoval(tx, enrolment);
  tx.put("alertSetups", accountId, isLeaving ? rest : { ...rest, enrolment });
}

/** Keeps only what the removal needs: the API key must not outlive a logout. */
export function oweRemoval(tx: DeviceTransaction, { relay, id, token }: RelayReceipt): void {
  tx.put("relayRemovals", id, { relay, id, token });
}
