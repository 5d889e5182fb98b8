// Keeps notifications and the icon's badge in step with the store.
import type { Engine } from "../engine.ts";
import { SECOND } from "../model/clock.ts";
import { keyFromNarrow } from "../model/narrow.ts";
import { plainText } from "../model/notifications-text.ts";
import { overlayUnreads } from "../model/overlay.ts";
import { countUnreads, listUnreads } from "../model/unreads.ts";
import { readIntents } from "../store/intents.ts";
import { readMuting } from "../store/muting.ts";
import type { Tx } from "../store/schema.ts";
import { getState } from "../store/state.ts";
import type { Session } from "../sync/session.ts";
import type { Platform } from "./platform.ts";
import { cardOf, summaryTag, waitingTag, type Line, type Tray } from "./tray.ts";

/** A poll answered this long after a push has brought that message, if it still exists. */
const EVENT_LAG_MS = 10 * SECOND;

async function readUnreads(tx: Tx) {
  const stored = await tx.listAll("unreads");
  const byKey = new Map(stored.map((each) => [keyFromNarrow(each.conversation), each]));
  return [...overlayUnreads(byKey, await readIntents(tx)).values()];
}

/** By id, with pending intents laid over. */
export async function readUnreadMessages(tx: Tx) {
  return new Map((await readUnreads(tx)).flatMap(listUnreads).map((each) => [each.id, each]));
}

/** Takes out of an account's notifications what has been read, deleted or edited away. */
export function tidy(tray: Tray, session: Session): Promise<void> {
  const accountId = session.account.id;
  return tray.inTurn(async () => {
    const shown = await tray.list(accountId);
    if (shown.length === 0) return;
    const ids = shown.flatMap((each) => cardOf(each).lines ?? []).map((line) => line.messageId);
    const [queue, unreads, messages, intents] = await session.read((tx) =>
      Promise.all([
        getState(tx, "queue"),
        readUnreadMessages(tx),
        tx.getMany("messages", ids),
        readIntents(tx),
      ]),
    );
    if (!queue) return;
    if (unreads.size === 0 && session.isOnline) await tray.close(summaryTag(accountId));
    if (!intents.some(({ action }) => action.kind === "send"))
      await tray.close(waitingTag(accountId));

    await tray.amend(accountId, (line: Line) => {
      const { messageId, reason, text, shownAt } = line;
      const message = messages.find(({ id }) => id === messageId);
      const unread = unreads.get(messageId);
      if (!unread) {
        // A push can run ahead of the store, which then knows nothing of the message yet.
        const hasCaughtUp = !queue.catchUp && queue.syncedAt > shownAt + EVENT_LAG_MS;
        return message || messageId <= queue.newestId || hasCaughtUp ? undefined : line;
      }
      if (!message?.editedAt) return line;
      if ((reason === "mention" || reason === "wildcard") && !message.mention) return undefined;
      return text === undefined ? line : { ...line, text: plainText(message.html) };
    });
  });
}

/** For when no window is open to do it. */
export async function updateBadge(engine: Engine, { navigator }: Platform): Promise<void> {
  if (!navigator.setAppBadge) return;
  await engine.refresh();
  let total = 0;
  for (const session of engine.sessions) {
    total += await session.read(
      async (tx) => countUnreads(await readUnreads(tx), await readMuting(tx)).total,
    );
  }
  await navigator.setAppBadge(total);
}
