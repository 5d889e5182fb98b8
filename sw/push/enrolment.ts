// Telling relays where to push, and to stop. All accounts share the browser's one subscription.
import { callSubscription, isUnknownToRelay, subscribeAtRelay } from "../api/relay.ts";
import type { Engine } from "../engine.ts";
import { changeAlertSetup, oweRemoval, readAlertSetup } from "../store/alerts.ts";
import type { Platform } from "./platform.ts";

/** Gives the API key to the relay that the user agreed to, if there is one. */
export async function enrol(
  { device, env }: Engine,
  accountId: string,
  subscription: PushSubscriptionJSON,
): Promise<void> {
  const [account, { relay, hidesText = false }] = await device.read((tx) =>
    Promise.all([tx.get("accounts", accountId), readAlertSetup(tx, accountId)]),
  );
  if (!account || relay === undefined) return;
  const { server, email, apiKey } = account;
  const request = { server, email, apiKey, subscription, hideText: hidesText };
  const receipt = await subscribeAtRelay(env.fetch, relay, request);

  await device.writeOwned(async (tx) => {
    const setup = await readAlertSetup(tx, accountId);
    // The user may have turned it off, or logged out, while the relay answered.
    if (setup.relay !== relay) {
      oweRemoval(tx, receipt);
      return;
    }
    if (setup.enrolment) oweRemoval(tx, setup.enrolment);
    // A relay keeps the id of an endpoint that it knows.
    tx.delete("relayRemovals", receipt.id);
    const enrolment = { ...receipt, endpoint: subscription.endpoint ?? "", apiKey, hidesText };
    tx.put("alertSetups", accountId, { ...setup, enrolment });
  });
}

/** The browser replaced the subscription, or dropped it. Failing here, the next window mends it. */
export async function renewEnrolments(
  engine: Engine,
  { registration: { pushManager } }: Platform,
  old: PushSubscription | null,
): Promise<void> {
  if (!(await isRelayWanted(engine))) return;
  const subscription =
    (await pushManager?.getSubscription()) ?? (old && (await pushManager?.subscribe(old.options)));
  if (!subscription) return;
  const accountIds = await engine.device.read((tx) => tx.keys("alertSetups"));
  await Promise.allSettled(accountIds.map((id) => enrol(engine, id, subscription.toJSON())));
}

export function forgetEnrolment({ device }: Engine, accountId: string): Promise<void> {
  return device.writeOwned(async (tx) => {
    await changeAlertSetup(tx, accountId, { relay: undefined });
    tx.delete("alertSetups", accountId);
    tx.delete("announcedIds", accountId);
  });
}

/**
 * Makes the removals that are owed, and ends the browser's subscription if no account needs it.
 * It rejects if a relay has yet to confirm.
 */
export async function leaveRelays(engine: Engine, { registration }: Platform): Promise<void> {
  const { device, env } = engine;
  const unsubscribe = async () => {
    if (await isRelayWanted(engine)) return;
    await (await registration.pushManager?.getSubscription())?.unsubscribe();
  };
  const owed = await device.read((tx) => tx.list("relayRemovals"));
  const removals = owed.map(async (receipt) => {
    await callSubscription(env.fetch, receipt, "DELETE").catch((error: unknown) => {
      if (!isUnknownToRelay(error)) throw error;
    });
    await device.writeOwned((tx) => tx.delete("relayRemovals", receipt.id));
  });
  await Promise.allSettled([unsubscribe(), ...removals]);
  await Promise.all(removals);
}

async function isRelayWanted({ device }: Engine): Promise<boolean> {
  return (await device.read((tx) => tx.list("alertSetups"))).some(({ relay }) => relay);
}
