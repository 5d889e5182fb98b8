// What the browser allows, and what the user has chosen.
import { signal } from "@preact/signals";
import { isEqual } from "../../sw/model/equal.ts";
import { readAlertSetups, type AlertSetup } from "../../sw/store/alerts.ts";
import { onNotice } from "../link/notices.ts";
import { device } from "../state/device.ts";

export const canNotify = "Notification" in window && "serviceWorker" in navigator;
export const canPush = canNotify && "PushManager" in window;

export const permission = signal(canNotify ? Notification.permission : "default");

/** By account id. `undefined` until they have been read. */
export const setups = signal<ReadonlyMap<string, AlertSetup>>();

/** Whether a relay has yet to confirm that it has dropped a subscription. */
export const owesRemoval = signal(false);

export async function loadSetups(): Promise<void> {
  const [stored, owed] = await device.read((tx) =>
    Promise.all([readAlertSetups(tx), tx.count("relayRemovals")]),
  );
  if (!isEqual(stored, setups.peek())) setups.value = stored;
  owesRemoval.value = owed > 0;
}

export function readPermission(): void {
  if (canNotify) permission.value = Notification.permission;
}

// The app says elsewhere that storage cannot be read.
const reload = () => void loadSetups().catch(() => undefined);
reload();
onNotice((notice) => {
  if (notice.type === "device" && (notice.changes.alertSetups ?? notice.changes.relayRemovals)) {
    reload();
  }
});

// The user changes the permission in the browser's own settings. Safari sends no event for it.
addEventListener("focus", readPermission);
navigator.permissions.query({ name: "notifications" }).then(
  (status) => (status.onchange = readPermission),
  () => undefined,
);
