import { getMessage, getMessages } from "../api/messages.ts";
import { conversationOf } from "../model/message.ts";
import { isSameNarrow, termsFromNarrow, type TopicNarrow } from "../model/narrow.ts";
import { followMove } from "../store/revise-intents.ts";
import { undefinedIfRefused } from "./history.ts";
import type { Priority, Session } from "./session.ts";

/**
 * Finds a topic that moved while no queue was listening, and takes its draft and intents along.
 * It counts as moved when `anchorId`, once its newest message, is elsewhere and left none behind.
 */
export async function followMissedMove(
  session: Session,
  from: TopicNarrow,
  anchorId: number,
  priority: Priority,
): Promise<void> {
  const params = { narrow: termsFromNarrow(from), anchor: anchorId, num_before: 1, num_after: 0 };
  const left = await session
    .request((connection) => getMessages(connection, params), priority)
    .catch(undefinedIfRefused);
  if (left?.messages.length) return;

  const anchor = await session
    .request((connection) => getMessage(connection, anchorId), priority)
    .catch(undefinedIfRefused);
  const to = anchor && conversationOf(anchor.message, session.account.userId);
  if (to?.kind !== "topic" || isSameNarrow(from, to)) return;
  await session.writeOwned((tx) => followMove(tx, from, to));
  session.env.notify({ type: "moved", accountId: session.account.id, from, to });
}
