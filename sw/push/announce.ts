// The one way in for a message's notification, by push or by the loop, so that none alerts twice.
import type { Engine } from "../engine.ts";
import type { MessageNotice } from "../model/notifications-payload.ts";
import { readAlertSetup } from "../store/alerts.ts";
import { readAccounts } from "../store/device.ts";
import { tagOf, type Tray } from "./tray.ts";

const IDS_REMEMBERED = 500;

export function readAnnouncedIds({ device }: Engine, accountId: string): Promise<number[]> {
  return device.read(async (tx) => (await tx.get("announcedIds", accountId)) ?? []);
}

export async function noteAnnounced(
  { device }: Engine,
  accountId: string,
  notices: readonly MessageNotice[],
): Promise<void> {
  await device.write(async (tx) => {
    if (!(await tx.get("accounts", accountId))) return;
    const ids = new Set(await tx.get("announcedIds", accountId));
    for (const { messageId } of notices) ids.add(messageId);
    tx.put("announcedIds", accountId, [...ids].slice(-IDS_REMEMBERED));
  });
}

/**
 * Shows messages of one conversation. Call it in the tray's turn.
 * A push must show something, so what should not alert is shown in silence.
 */
export async function announce(
  engine: Engine,
  tray: Tray,
  accountId: string,
  notices: readonly MessageNotice[],
  isInView = false,
): Promise<void> {
  const [announcedIds, [accounts, { hidesText }]] = await Promise.all([
    readAnnouncedIds(engine, accountId),
    engine.device.read((tx) => Promise.all([readAccounts(tx), readAlertSetup(tx, accountId)])),
  ]);
  const account = accounts.find(({ id }) => id === accountId);
  if (!account) throw new Error("The account has logged out.");
  const shownAt = engine.env.clock.now();
  const card = {
    accountId,
    realmName: accounts.length > 1 ? account.realmName : undefined,
    lines: notices.map((each) => ({ ...each, text: hidesText ? undefined : each.text, shownAt })),
  };
  const isNews = notices.some(({ messageId }) => !announcedIds.includes(messageId));
  await tray.add(card, isNews && !isInView);
  if (isInView) await tray.close(tagOf(card));
}
