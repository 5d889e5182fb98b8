import { flagNames, flagsOf } from "../org/messages.ts";
import { userById } from "../org/org.ts";
import { RESOLVED_PREFIX } from "../org/settings.ts";
import { shownTopic } from "../org/topics.ts";
import type { Account, Edit, Message, Org, User } from "../org/types.ts";
import { apiEmail, avatarUrl } from "./users.ts";

export interface MessageFormat {
  applyMarkdown: boolean;
  allowEmptyTopic: boolean;
}

export function isMeMessage({ content, html }: Message): boolean {
  return content.startsWith("/me ") && html.startsWith("<p>");
}

/** A message as events carry it, with its flags beside it rather than inside. */
export function wireMessage(org: Org, me: Account, message: Message, format: MessageFormat) {
  const { channel, sender } = message;
  return {
    id: message.id,
    sender_id: sender.id,
    content: format.applyMarkdown ? message.html : message.content,
    recipient_id: recipientId(org, me, message),
    timestamp: message.timestamp,
    client: message.client,
    subject: channel ? shownTopic(message.topic, format.allowEmptyTopic) : "",
    topic_links: [],
    is_me_message: isMeMessage(message),
    reactions: message.reactions.map((reaction) => {
      if (org.level >= 328) return reaction;
      return { ...reaction, user: wireRecipient(org, userById(org, reaction.user_id)) };
    }),
    submessages: message.submessages,
    sender_full_name: sender.name,
    sender_email: apiEmail(org, sender),
    sender_realm_str: "",
    display_recipient: channel?.name ?? message.participants.map((u) => wireRecipient(org, u)),
    type: channel ? "stream" : "private",
    stream_id: channel?.id,
    avatar_url: avatarUrl(org, sender),
    content_type: format.applyMarkdown ? "text/html" : "text/x-markdown",
    ...(message.edits.length > 0 && editFields(org, message, format)),
  };
}

export function wireFetchedMessage(org: Org, me: Account, message: Message, format: MessageFormat) {
  return { ...wireMessage(org, me, message, format), flags: flagNames(flagsOf(me, message)) };
}

function wireRecipient(org: Org, user: User) {
  return { id: user.id, email: apiEmail(org, user), full_name: user.name, is_mirror_dummy: false };
}

function editFields(org: Org, { edits }: Message, { allowEmptyTopic }: MessageFormat) {
  const shown = (topic?: string) =>
    topic === undefined ? undefined : shownTopic(topic, allowEmptyTopic);
  const history = edits.map((edit) => ({
    ...edit,
    prev_topic: shown(edit.prev_topic),
    topic: shown(edit.topic),
  }));
  const isHidden = org.settings.message_edit_history_visibility_policy === "none";
  const edit_history = isHidden ? undefined : history;
  // Before feature level 365, a move counts as an edit.
  if (org.level < 365) return { edit_history, last_edit_timestamp: edits[0]?.timestamp };
  return {
    edit_history,
    last_edit_timestamp: edits.find((edit) => edit.prev_content !== undefined)?.timestamp,
    last_moved_timestamp: edits.find(isMove)?.timestamp,
  };
}

/** Resolving a topic renames it, but does not count as a move. */
function isMove({ prev_stream, prev_topic, topic }: Edit): boolean {
  const unresolved = (name = "") => name.replace(new RegExp(`^${RESOLVED_PREFIX}`), "");
  return prev_stream !== undefined || unresolved(prev_topic) !== unresolved(topic);
}

/** Arbitrary, and no more stable than on a real server, so that no client comes to rely on it. */
function recipientId(org: Org, me: Account, message: Message): number {
  if (message.channel) return 3 * message.channel.id;
  const ids = message.participants.map(({ id }) => id);
  if (ids.length > 2 || org.level >= 482) {
    return 3 * ids.reduce((hash, id) => (hash * 31 + id) % 1_000_003, 0) + 2;
  }
  const viewer = org.level < 327 ? message.sender.id : me.id;
  return 3 * (ids.find((id) => id !== viewer) ?? viewer) + 1;
}
