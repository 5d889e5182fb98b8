// Keeps each relay's record of this device true. The setup says what the user wants, and this
// makes it so: after turning on, a new API key, a new subscription, or a relay that lost its data.
import { signal } from "@preact/signals";
import { describeError } from "../../sw/api/errors.ts";
import { callSubscription, isUnknownToRelay, RelayError } from "../../sw/api/relay.ts";
import type { AlertSetup } from "../../sw/store/alerts.ts";
import type { Account } from "../../sw/store/device.ts";
import { ask } from "../link/ask.ts";
import { accounts } from "../state/device.ts";
import { fetchVapidKey, relayName } from "./relay-config.ts";
import { canPush, loadSetups, permission, setups } from "./state.ts";
import { subscribe } from "./subscription.ts";

export interface Problem {
  reason: string;
  /** The relay could not be asked, so what it last confirmed may well stand. */
  isUnreachable: boolean;
}

/** By account id: why the last try failed, if it did. */
export const problems = signal<ReadonlyMap<string, Problem>>(new Map());

/** It never rejects. Tabs take turns, since they share the subscription. */
export async function connectRelays(): Promise<void> {
  if (!canPush || permission.peek() !== "granted") return;
  await navigator.locks.request("bulb-relays", async () => {
    const found = new Map<string, Problem>();
    for (const account of accounts.peek() ?? []) {
      await connect(account).catch((error: unknown) => {
        const isUnreachable = error instanceof RelayError && error.status === undefined;
        found.set(account.id, { reason: describeError(error), isUnreachable });
      });
    }
    problems.value = found;
  });
}

async function connect(account: Account): Promise<void> {
  await loadSetups();
  const setup = setups.peek()?.get(account.id);
  if (setup?.relay === undefined) return;
  const { relay } = setup;
  const vapidKey = await fetchVapidKey(relay, account.server);
  const subscription = (await subscribe(vapidKey, () => refuseSecondKey(relay))).toJSON();
  if (await isEnrolled(account, setup, subscription.endpoint)) return;
  await ask("enrol", { accountId: account.id, subscription });
  await loadSetups();
}

/** A new key ends the old subscription, and with it the notifications of another relay. */
function refuseSecondKey(relay: string): void {
  for (const { enrolment } of setups.peek()?.values() ?? []) {
    if (!enrolment || enrolment.relay === relay) continue;
    throw new Error(
      `Another account here uses the relay at ${relayName(enrolment.relay)}, and a browser can ` +
        "follow only one relay’s key. Turn notifications off for that account first.",
    );
  }
}

async function isEnrolled({ apiKey }: Account, setup: AlertSetup, endpoint: string | undefined) {
  const { enrolment, hidesText = false } = setup;
  if (enrolment?.apiKey !== apiKey) return false;
  if (enrolment.endpoint !== endpoint || enrolment.hidesText !== hidesText) return false;
  try {
    await callSubscription(fetch, enrolment, "GET");
    return true;
  } catch (error) {
    if (isUnknownToRelay(error)) return false;
    throw error;
  }
}
