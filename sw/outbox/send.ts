import { sendMessage } from "../api/message-actions.ts";
import {
  getMessages,
  type NarrowTerm,
  type PageParams,
  type WireMessage,
} from "../api/messages.ts";
import type { Attempt, Intent } from "../model/intents.ts";
import { conversationOf } from "../model/message.ts";
import {
  channelNarrow,
  isSameNarrow,
  termsFromNarrow,
  topicNarrow,
  type Conversation,
} from "../model/narrow.ts";
import { normalizeContent } from "../model/text.ts";
import { canonicalTopic } from "../model/topic-policy.ts";
import { isResolveMove } from "../model/topics.ts";
import { requireState } from "../store/state.ts";
import { undefinedIfRefused } from "../sync/history.ts";
import { followMissedMove } from "../sync/missed-moves.ts";
import type { Session } from "../sync/session.ts";
import type { OnceOnly } from "./once-only.ts";
import { textToSend } from "./upload.ts";

const LOOK_PAGE = 200;

/** Where a message may be once its topic has moved: the user's own feed, or any public channel. */
const ELSEWHERE: NarrowTerm[][] = [[], [{ operator: "channels", operand: "public" }]];

export function sendOnce(session: Session, intent: Intent<"send">): OnceOnly {
  const { conversation, anchorId } = intent.action;
  const readQueue = () => session.read((tx) => requireState(tx, "queue"));
  return {
    async prepare() {
      if (
        conversation.kind === "topic" &&
        anchorId !== undefined &&
        intent.queueId !== (await readQueue()).id
      ) {
        // If it has moved, the intent changes, and this attempt is dropped before it is made.
        await followMissedMove(session, conversation, anchorId, "foreground");
      }
      const content = await textToSend(session, intent.action.content);
      const newest = { anchor: "newest" as const, num_before: 1, num_after: 0 };
      const page = await getOwnMessages(session, surroundings(conversation), newest);
      const afterId = Math.max(page?.messages[0]?.id ?? 0, (await readQueue()).newestId);
      // A reply, or a move that it followed, may name the empty topic in one of its old spellings.
      const realm = await session.read((tx) => requireState(tx, "realm"));
      const landsIn =
        conversation.kind === "topic"
          ? topicNarrow(conversation.channelId, canonicalTopic(conversation.topic, realm))
          : conversation;
      return { afterId, content, conversation: landsIn };
    },
    async perform({ content = intent.action.content }) {
      const echo = { queue_id: (await readQueue()).id, local_id: intent.id };
      return session.request((connection) => sendMessage(connection, conversation, content, echo));
    },
    async find(attempt) {
      const sentTo = attempt.conversation ?? conversation;
      for (const within of [surroundings(sentTo), ...(sentTo.kind === "topic" ? ELSEWHERE : [])]) {
        const found = await look(session, within, sentTo, attempt);
        if (found !== undefined) return found;
      }
      return undefined;
    },
  };
}

/** The whole channel, since a topic may be renamed at any moment. */
function surroundings(conversation: Conversation): NarrowTerm[] {
  return termsFromNarrow(
    conversation.kind === "topic" ? channelNarrow(conversation.channelId) : conversation,
  );
}

/** `undefined` where the user may not read, which need not mean that they may not post. */
function getOwnMessages(session: Session, within: NarrowTerm[], page: Omit<PageParams, "narrow">) {
  const narrow = [...within, { operator: "sender", operand: session.account.userId }];
  return session
    .request((connection) => getMessages(connection, { ...page, narrow, apply_markdown: false }))
    .catch(undefinedIfRefused);
}

async function look(
  session: Session,
  within: NarrowTerm[],
  sentTo: Conversation,
  attempt: Attempt,
) {
  for (let anchor = attempt.afterId + 1; ;) {
    const page = await getOwnMessages(session, within, {
      anchor,
      num_before: 0,
      num_after: LOOK_PAGE,
    });
    const deliveries = await session.read((tx) => tx.listAll("deliveries"));
    const match = page?.messages.find(
      (message) =>
        wasSentAs(message, sentTo, attempt.content, session.account.userId) &&
        !deliveries.some(({ messageId }) => messageId === message.id),
    );
    const last = page?.messages.at(-1);
    if (match) return match.id;
    if (!last || page?.found_newest) return undefined;
    anchor = last.id + 1;
  }
}

/** Compares with the message as it was first sent, before any edit or move that the server tells of. */
function wasSentAs(
  message: WireMessage,
  to: Conversation,
  content: string | undefined,
  selfId: number,
) {
  const history = message.edit_history ?? [];
  const oldest = <Value>(pick: (edit: (typeof history)[number]) => Value | undefined) =>
    history.map(pick).findLast((value) => value !== undefined);
  if (normalizeContent(oldest((edit) => edit.prev_content) ?? message.content) !== content)
    return false;

  const present = conversationOf(message, selfId);
  if (present.kind === "direct" || to.kind === "direct") return isSameNarrow(present, to);
  const first = topicNarrow(
    oldest((edit) => edit.prev_stream) ?? present.channelId,
    oldest((edit) => edit.prev_topic) ?? present.topic,
  );
  if (isSameNarrow(first, to)) return true;
  // Where the organization hides edit history, all that can be known is that it has moved.
  const hasChanged = (message.last_moved_timestamp ?? message.last_edit_timestamp) !== undefined;
  return !message.edit_history && (hasChanged || isResolveMove(to, present));
}
