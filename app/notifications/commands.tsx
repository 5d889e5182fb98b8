// What the user can do about notifications. Each rejects with a reason that is fit to show.
import { callSubscription, isUnknownToRelay } from "../../sw/api/relay.ts";
import { changeAlertSetup, type AlertSetup } from "../../sw/store/alerts.ts";
import type { Account } from "../../sw/store/device.ts";
import { tell } from "../link/ask.ts";
import { device } from "../state/device.ts";
import { save } from "../state/saving.ts";
import { confirm } from "../ui/overlays.tsx";
import { connectRelays, problems } from "./connect.ts";
import { Consent } from "./consent.tsx";
import { relayName } from "./relay-config.ts";
import { loadSetups, permission, readPermission, setups } from "./state.ts";

async function changeSetup({ id }: Account, changes: AlertSetup): Promise<void> {
  await save(() => device.writeOwned((tx) => changeAlertSetup(tx, id, changes)));
  await loadSetups();
}

/** With a relay, it first asks for the user's word. With none, Bulb notifies while it is open. */
export async function turnOn(account: Account, relay: string | undefined): Promise<void> {
  if (relay !== undefined) {
    const isAgreed = await confirm({
      title: `Trust ${relayName(relay)} with your API key?`,
      text: <Consent account={account} relay={relay} />,
      confirmLabel: "Agree and turn on",
    });
    if (!isAgreed) return;
  }
  // Straight after the press: Safari and Firefox ask only then.
  if (permission.peek() !== "granted") await Notification.requestPermission();
  readPermission();
  if (permission.peek() === "default") {
    throw new Error("The browser was not given permission to show notifications.");
  }
  if (permission.peek() === "denied") return;
  await changeSetup(account, { isOff: false, relay });
  await connectRelays();
}

export async function turnOff(account: Account): Promise<void> {
  await changeSetup(account, { isOff: true, relay: undefined });
  problems.value = new Map([...problems.peek()].filter(([id]) => id !== account.id));
  tell("leaveRelays", {});
}

export async function hideText(account: Account, hidesText: boolean): Promise<void> {
  await changeSetup(account, { hidesText });
  await connectRelays();
}

/** Through the relay and the push service where there is one, so that it tests the whole way. */
export async function sendTest({ id, realmName }: Account): Promise<void> {
  const enrolment = setups.peek()?.get(id)?.enrolment;
  if (!enrolment) {
    const registration = await navigator.serviceWorker.ready;
    return registration.showNotification("It works", {
      body: `Notifications from ${realmName} show while Bulb is open.`,
      icon: "icons/icon-192.png",
      data: { accountId: id },
    });
  }
  try {
    await callSubscription(fetch, enrolment, "POST", "/test");
  } catch (error) {
    if (isUnknownToRelay(error)) await connectRelays();
    throw error;
  }
}
