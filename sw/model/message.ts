import { LEVEL } from "../api/levels.ts";
import type { Emoji, Reaction, Submessage, WireMessage } from "../api/messages.ts";
import { directNarrow, topicNarrow, type Conversation } from "./narrow.ts";
import { isResolveToggle } from "./topics.ts";

/** Read and starred are not here: a register lists both in full, so they are kept as id lists. */
export interface Message {
  id: number;
  conversation: Conversation;
  senderId: number;
  /** As of sending. It serves until the directory is read, and for people who are not in it. */
  senderName: string;
  /** Seconds since the epoch, as are `editedAt` and `movedAt`. */
  timestamp: number;
  /** The server's HTML, not yet sanitised. */
  html: string;
  /** The Markdown, where it is known. */
  raw?: string;
  isMeMessage: boolean;
  mention?: Mention;
  /** The user can read it but never received it, so it is in no feed but its channel's. */
  isHistorical: boolean;
  reactions: Reaction[];
  submessages: Submessage[];
  editedAt?: number;
  /** Resolving a topic does not count as a move. */
  movedAt?: number;
}

/** A group mention is "personal": the server does not tell them apart. */
export type Mention = "personal" | "wildcard";

export function mentionFromFlags(flags: readonly string[]): Mention | undefined {
  if (flags.includes("mentioned")) return "personal";
  return flags.some((flag) => flag.endsWith("wildcard_mentioned")) ? "wildcard" : undefined;
}

export function conversationOf(wire: WireMessage, selfId: number): Conversation {
  if (wire.type === "stream") return topicNarrow(wire.stream_id, wire.subject);
  return directNarrow(
    wire.display_recipient.map(({ id }) => id),
    selfId,
  );
}

export function messageFromWire(wire: WireMessage, selfId: number, featureLevel: number): Message {
  return {
    id: wire.id,
    conversation: conversationOf(wire, selfId),
    senderId: wire.sender_id,
    senderName: wire.sender_full_name,
    timestamp: wire.timestamp,
    html: wire.content,
    isMeMessage: wire.is_me_message,
    mention: mentionFromFlags(wire.flags),
    isHistorical: wire.flags.includes("historical"),
    reactions: wire.reactions,
    submessages: wire.submessages,
    ...(featureLevel < LEVEL.movedTimestamp && wire.edit_history
      ? timesFromHistory(wire)
      : { editedAt: wire.last_edit_timestamp, movedAt: wire.last_moved_timestamp }),
  };
}

/** TODO(server-10): below 365 a move also sets `last_edit_timestamp`. */
function timesFromHistory(wire: WireMessage): Pick<Message, "editedAt" | "movedAt"> {
  let editedAt: number | undefined;
  let movedAt: number | undefined;
  let topic = wire.type === "stream" ? wire.subject : "";
  for (const { timestamp, prev_content, prev_stream, prev_topic } of wire.edit_history ?? []) {
    const isRenamed = prev_topic !== undefined && !isResolveToggle(prev_topic, topic);
    if (prev_content !== undefined) editedAt ??= timestamp;
    if (prev_stream !== undefined || isRenamed) movedAt ??= timestamp;
    topic = prev_topic ?? topic;
  }
  return { editedAt, movedAt };
}

/** One emoji has several names, so only its code and type identify it. */
export function isSameEmoji(a: Emoji, b: Emoji): boolean {
  return a.emoji_code === b.emoji_code && a.reaction_type === b.reaction_type;
}

export function withReaction(message: Message, reaction: Reaction, isOn: boolean): Message {
  const others = message.reactions.filter(
    (other) => other.user_id !== reaction.user_id || !isSameEmoji(other, reaction),
  );
  const wasOn = others.length < message.reactions.length;
  if (wasOn === isOn) return message;
  return { ...message, reactions: isOn ? [...others, reaction] : others };
}
