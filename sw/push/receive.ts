// Every push shows a notification, and shows it first: WebKit ends the worker after two seconds,
// and ends the subscription after three pushes that showed nothing.
import type { Engine } from "../engine.ts";
import { SECOND } from "../model/clock.ts";
import { parsePayload, type PushPayload } from "../model/notifications-payload.ts";
import { readAlertSetup } from "../store/alerts.ts";
import { readAccounts } from "../store/device.ts";
import { announce, noteAnnounced } from "./announce.ts";
import { fetchPushed, storeStandIn, storeWithdrawn } from "./store-pushed.ts";
import { tidy } from "./tidy.ts";
import type { Tray } from "./tray.ts";

export const STORAGE_PATIENCE_MS = SECOND;
const BLANK_TAG = "blank";

/** Returns false if the push was for an account that has logged out or turned them off. */
export async function receivePush(engine: Engine, tray: Tray, json: string): Promise<boolean> {
  // With no word from storage the account may have logged out, so this names nobody.
  const showBlank = (silent: true | null) =>
    tray.show(BLANK_TAG, "Bulb", "Open Bulb to see what is new.", {}, { silent });
  const payload = parsePayload(json);
  if (!payload) {
    await showBlank(null);
    return true;
  }

  let stopgap: Promise<void> | undefined;
  const cancelStopgap = engine.env.clock.setTimer(STORAGE_PATIENCE_MS, () => {
    stopgap = showBlank(true).catch(() => undefined);
  });
  let accountId;
  try {
    accountId = await tray.inTurn(() => present(engine, tray, payload));
  } catch (error) {
    await showBlank(null);
    throw error;
  } finally {
    cancelStopgap();
  }
  await stopgap?.then(() => tray.close(BLANK_TAG));
  if (accountId !== undefined) await absorb(engine, tray, accountId, payload);
  return accountId !== undefined;
}

/** Shows the notification, and gives the account that wanted it. */
async function present(engine: Engine, tray: Tray, payload: PushPayload) {
  const account = await engine.device.read(async (tx) => {
    const found = (await readAccounts(tx)).find(
      ({ server, userId }) => server === payload.server && userId === payload.userId,
    );
    return found && !(await readAlertSetup(tx, found.id)).isOff ? found : undefined;
  });
  if (!account) {
    const body = "Notifications have ended for an account on this device.";
    await tray.show("ended", "Bulb", body, {}, { silent: true });
    return undefined;
  }
  const { id: accountId, realmName } = account;
  if (payload.type === "message") {
    const { withdrawnIds, ...notice } = payload;
    const isInView = await tray.isInView(accountId, notice.conversation);
    await announce(engine, tray, accountId, [notice], isInView);
    // Full storage must not turn a notification that has shown into a failure.
    await noteAnnounced(engine, accountId, [notice]).catch(() => undefined);
  } else if (payload.type === "summary") {
    await tray.showSummary(accountId, realmName, payload.count);
  } else {
    const body = `Notifications from ${realmName} reach this device.`;
    await tray.show("test", "It works", body, { accountId }, { renotify: true });
  }
  return accountId;
}

async function absorb(engine: Engine, tray: Tray, accountId: string, payload: PushPayload) {
  const withdraw = (ids: number[]) =>
    tray.inTurn(() =>
      tray.amend(accountId, (line) => (ids.includes(line.messageId) ? undefined : line)),
    );
  await withdraw(payload.withdrawnIds);
  const session = await engine.session(accountId);
  await storeWithdrawn(session, payload.withdrawnIds);
  if (payload.type !== "message") return;
  const isWanted = await storeStandIn(session, payload);
  if (isWanted && !(await fetchPushed(session, payload))) await withdraw([payload.messageId]);
  await tidy(tray, session);
}
