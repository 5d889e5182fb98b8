import type { EventOf } from "../api/events.ts";
import { withoutIds } from "../model/id-lists.ts";
import { mentionFromFlags, messageFromWire, withReaction, type Message } from "../model/message.ts";
import { channelIdOf, keyFromNarrow, topicNarrow, type TopicNarrow } from "../model/narrow.ts";
import { rangeCovering } from "../model/ranges.ts";
import { isResolveMove } from "../model/topics.ts";
import { currentIds, readCoverage } from "../store/coverage.ts";
import { followMove } from "../store/revise-intents.ts";
import type { Tx } from "../store/schema.ts";
import { addDoubts, requireState, updateState } from "../store/state.ts";
import { addUnreads, takeUnreads } from "../store/unreads.ts";
import {
  deleteMessages,
  noteConversation,
  putMessages,
  summarizeAfterLoss,
} from "../store/write-messages.ts";
import type { EventContext } from "./apply-events.ts";
import { acceptEcho, acceptSubmessage } from "./echo.ts";

type Update = EventOf<"update_message">;
interface Move {
  from: TopicNarrow;
  to: TopicNarrow;
}
type MessageEvent = EventOf<
  "message" | "update_message" | "delete_message" | "reaction" | "submessage"
>;

/** A fetch may have stored a later state already, so each of these is safe to apply again. */
export async function applyMessageEvent(context: EventContext, event: MessageEvent): Promise<void> {
  const { tx } = context;
  switch (event.type) {
    case "message":
      return addMessage(context, event);
    case "update_message":
      await applyEdit(tx, event);
      return applyMove(tx, event);
    case "delete_message":
      return forgetMessages(tx, event.message_ids);
    case "reaction": {
      const { emoji_name, emoji_code, reaction_type, user_id } = event;
      const reaction = { emoji_name, emoji_code, reaction_type, user_id };
      return patch(tx, event.message_id, (message) =>
        withReaction(message, reaction, event.op === "add"),
      );
    }
    case "submessage": {
      const { submessage_id: id, sender_id, content } = event;
      await acceptSubmessage(context, event);
      return patch(tx, event.message_id, (message) => {
        const others = message.submessages.filter((other) => other.id !== id);
        const submessages = [...others, { id, sender_id, content }].sort((a, b) => a.id - b.id);
        return { ...message, submessages };
      });
    }
  }
}

async function patch(tx: Tx, id: number, change: (message: Message) => Message): Promise<void> {
  await putMessages(tx, (await tx.getMany("messages", [id])).map(change));
}

/** Whether a message belongs to a direct conversation or to a channel that the user can see. */
export async function isInSight(tx: Tx, { conversation }: Message): Promise<boolean> {
  const channelId = channelIdOf(conversation);
  return channelId === undefined || (await tx.get("channels", channelId)) !== undefined;
}

async function addMessage(context: EventContext, event: EventOf<"message">): Promise<void> {
  const { tx, selfId, featureLevel } = context;
  const message = messageFromWire({ ...event.message, flags: event.flags }, selfId, featureLevel);
  const { id, conversation } = message;
  if (message.senderId === selfId)
    message.raw = await acceptEcho(context, message, event.local_message_id);
  // What follows needs the other two, which are then at hand.
  const key = keyFromNarrow(conversation);
  const [isSeen] = await Promise.all([
    isInSight(tx, message),
    tx.get("conversations", key),
    tx.get("unreads", key),
  ]);
  if (!isSeen) return;

  await putMessages(tx, [message]);
  if (!event.flags.includes("read")) {
    await addUnreads(tx, [{ id, conversation, isMention: message.mention !== undefined }]);
  }
  const lacksMarkdown = message.senderId === selfId && message.raw === undefined;
  await updateState(tx, "queue", (queue) => ({
    ...queue,
    newestId: Math.max(queue.newestId, id),
    wantsMarkdownUpTo: lacksMarkdown ? id : queue.wantsMarkdownUpTo,
  }));
}

/** For messages that were deleted, or moved to where the user cannot see them. */
export async function forgetMessages(tx: Tx, ids: readonly number[]): Promise<void> {
  const unreads = await takeUnreads(tx, ids);
  await deleteMessages(tx, ids);
  await summarizeAfterLoss(tx, unreads);
  await updateState(tx, "starredIds", (starred) => withoutIds(starred, ids));
  await updateState(tx, "doubts", (doubts) => withoutIds(doubts, ids));
}

async function applyEdit(tx: Tx, event: Update): Promise<void> {
  const { message_id: id, rendered_content: html } = event;
  if (html === undefined) return;
  const mention = mentionFromFlags(event.flags);
  // Whatever the stored message says: a fetch may have brought the edit, but not to the unreads.
  const unreads = event.flags.includes("read") ? [] : await takeUnreads(tx, [id]);
  await addUnreads(
    tx,
    unreads.map((unread) => ({ ...unread, isMention: mention !== undefined })),
  );
  if (mention && !(await tx.get("messages", id))) await addDoubts(tx, [id]);
  await patch(tx, id, (message) => ({
    ...message,
    html,
    raw: event.content,
    mention,
    isMeMessage: event.is_me_message ?? message.isMeMessage,
    editedAt: event.rendering_only ? message.editedAt : event.edit_timestamp,
  }));
}

/** Where the messages of an update went from and to, if they moved. */
export function moveOf(event: Update): Move | undefined {
  const { stream_id, new_stream_id, orig_subject, subject } = event;
  if (stream_id === undefined || orig_subject === undefined) return undefined;
  if (new_stream_id === undefined && subject === undefined) return undefined;
  return {
    from: topicNarrow(stream_id, orig_subject),
    to: topicNarrow(new_stream_id ?? stream_id, subject ?? orig_subject),
  };
}

async function applyMove(tx: Tx, event: Update): Promise<void> {
  const move = moveOf(event);
  if (!move) return;
  const { from, to } = move;
  const ids = event.message_ids.toSorted((a, b) => a - b);
  const destination = await tx.get("channels", to.channelId);
  if (!destination) return forgetMessages(tx, ids);
  // The user's own copies end, with their flags, and no flags event says so.
  const leavesFeed = to.channelId !== from.channelId && !destination.isSubscribed;

  const unreads = await takeUnreads(tx, ids);
  if (!leavesFeed)
    await addUnreads(
      tx,
      unreads.map((unread) => ({ ...unread, conversation: to })),
    );

  const stored = await tx.getMany("messages", ids);
  const moved = stored.map((message) => ({
    ...message,
    conversation: to,
    movedAt: isResolveMove(from, to) ? message.movedAt : event.edit_timestamp,
    ...(leavesFeed && { isHistorical: true, mention: undefined }),
  }));
  await putMessages(tx, moved);
  await summarizeAfterLoss(
    tx,
    ids.map((id) => ({ id, conversation: from })),
  );
  await noteConversation(tx, to, ids.at(-1) ?? 0);

  await addDoubts(tx, await unfitForRanges(tx, move, ids));
  if (leavesFeed) {
    const starredIds = await requireState(tx, "starredIds");
    await addDoubts(
      tx,
      ids.filter((id) => starredIds.includes(id)),
    );
  }
  if (event.propagate_mode === "change_all") await followMove(tx, from, to);
}

/**
 * The moved messages that would spoil the destination's ranges: those that are not stored, as
 * after a move into sight, and those whose stored copy was not being kept current.
 */
async function unfitForRanges(tx: Tx, { from, to }: Move, ids: number[]): Promise<number[]> {
  const source = await readCoverage(tx, from);
  const { known } = await readCoverage(tx, to);
  const wasSubscribed = (await tx.get("channels", from.channelId))?.isSubscribed;
  const inFeed = wasSubscribed ? await currentIds(tx, ids) : [];
  const inSource = (await tx.getMany("messages", ids))
    .map(({ id }) => id)
    .filter((id) => rangeCovering(source.checked, id));
  return withoutIds(ids, [...inFeed, ...inSource]).filter((id) => rangeCovering(known, id));
}
