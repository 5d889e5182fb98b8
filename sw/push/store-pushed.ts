// No loop runs behind a push, so this stores its message, for reading offline.
import type { Message } from "../model/message.ts";
import type { MessageNotice } from "../model/notifications-payload.ts";
import { addDoubts, getState } from "../store/state.ts";
import { addUnreads, takeUnreads } from "../store/unreads.ts";
import { putMessages } from "../store/write-messages.ts";
import { fetchMessage, fetchPage, undefinedIfRefused } from "../sync/history.ts";
import { isInSight } from "../sync/message-events.ts";
import type { Session } from "../sync/session.ts";

/** Enough of what came before to make sense of the message. */
const CONTEXT = 20;

/**
 * Stores the push's own plain text at once, as Zulip may be out of reach and WebKit leaves no time
 * to ask. It stays in doubt until the real one is fetched. Returns whether that is needed.
 */
export function storeStandIn(session: Session, notice: MessageNotice): Promise<boolean> {
  const message = standInFor(notice);
  const { id, conversation, mention } = message;
  return session.write(async (tx) => {
    const queue = await getState(tx, "queue");
    if (!queue) return false;
    const isStored = !!(await tx.get("messages", id));
    if (isStored && !mention && id <= queue.newestId) return false;
    await addDoubts(tx, [id]);
    if (!isStored && id > queue.newestId && (await isInSight(tx, message))) {
      await addUnreads(tx, [{ id, conversation, isMention: !!mention }]);
      if (notice.text !== undefined) await putMessages(tx, [message]);
    }
    return true;
  });
}

/** Fetches the message with its flags, wherever it has moved, and those before it. */
export async function fetchPushed(session: Session, { messageId }: MessageNotice) {
  const message = await fetchMessage(session, messageId, "foreground");
  if (!message) return false;
  const page = { anchor: messageId, before: CONTEXT, after: 0 };
  await fetchPage(session, message.conversation, page, "foreground").catch(undefinedIfRefused);
  return true;
}

/** They were read, deleted or edited, but may be unread again by now, which a fetch will tell. */
export function storeWithdrawn(session: Session, ids: readonly number[]): Promise<void> {
  return session.write(async (tx) => {
    const takenIds = (await takeUnreads(tx, ids)).map(({ id }) => id);
    await addDoubts(tx, takenIds);
  });
}

function standInFor({ messageId, reason, text = "", ...notice }: MessageNotice): Message {
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return {
    id: messageId,
    conversation: notice.conversation,
    senderId: notice.senderId,
    senderName: notice.senderName,
    timestamp: notice.timestamp,
    html: `<p>${escaped.replaceAll("\n", "<br>")}</p>`,
    isMeMessage: false,
    mention: reason === "mention" ? "personal" : reason === "wildcard" ? reason : undefined,
    isHistorical: false,
    reactions: [],
    submessages: [],
  };
}
