import type { Rendering } from "../markdown/render.ts";
import { canReadChannel, hearsOf } from "../org/access.ts";
import { emit, type EventQueue } from "../org/event-queue.ts";
import { Flag, flagNames, MENTION_FLAGS, topicMessages } from "../org/messages.ts";
import { now } from "../org/org.ts";
import { shownTopic, visibilityOf } from "../org/topics.ts";
import { type Account, type Edit, type Message, type Org, Visibility } from "../org/types.ts";
import { isMeMessage } from "../wire/messages.ts";
import { announceDeletion, eventIds } from "./delete.ts";
import type { Move } from "./edit-checks.ts";
import { postMoveNotices } from "./move-notices.ts";
import { contentFlags } from "./send.ts";
import { claimUploads } from "./uploads.ts";
import { setVisibility } from "./user-topics.ts";

export interface Rewrite {
  content: string;
  rendering: Rendering;
}

/** Applies an edit, a move or both. One event tells of it all. */
export function updateMessage(
  org: Org,
  me: Account,
  message: Message,
  { rewrite, move }: { rewrite?: Rewrite; move?: Move },
): void {
  const messages = move?.messages ?? [message];
  const audience = new Set([...org.accounts.values()].filter((each) => hearsOf(each, message)));
  const edit: Edit = { user_id: me.id, timestamp: now(org), ...(move && describeMove(move)) };
  const previous = { prev_content: message.content, prev_rendered_content: message.html };
  for (const each of messages) {
    each.edits.unshift(rewrite && each === message ? { ...edit, ...previous } : edit);
  }
  const origin = { stream_name: message.channel?.name, stream_id: message.channel?.id };
  if (rewrite) applyRewrite(org, message, rewrite);
  if (move) applyMove(org, move, audience);

  const event = ({ account, client }: EventQueue) => ({
    type: "update_message",
    user_id: me.id,
    edit_timestamp: edit.timestamp,
    message_id: message.id,
    message_ids: eventIds(org, messages),
    rendering_only: false,
    flags: flagNames((account.flags.get(message.id) ?? Flag.read) & ~Flag.historical),
    ...origin,
    ...(rewrite && {
      orig_content: previous.prev_content,
      orig_rendered_content: previous.prev_rendered_content,
      content: message.content,
      rendered_content: message.html,
      is_me_message: isMeMessage(message),
    }),
    ...(move && {
      propagate_mode: move.mode,
      orig_subject: shownTopic(move.from.topic, client.allowEmptyTopic),
      new_stream_id: edit.stream,
    }),
    ...(edit.topic !== undefined && {
      subject: shownTopic(edit.topic, client.allowEmptyTopic),
      topic_links: [],
    }),
  });
  emit(org, (account) => audience.has(account), event);
  if (move) postMoveNotices(org, me, move);
}

function describeMove({ from, to, changesChannel }: Move) {
  return {
    ...(changesChannel && { prev_stream: from.channel.id, stream: to.channel.id }),
    ...(to.topic !== from.topic && { prev_topic: from.topic, topic: to.topic }),
  };
}

function applyRewrite(org: Org, message: Message, { content, rendering }: Rewrite): void {
  message.content = content;
  message.html = rendering.html;
  claimUploads(org, message, rendering);
  for (const account of org.accounts.values()) {
    const flags = account.flags.get(message.id);
    if (flags === undefined) continue;
    const kept = flags & ~(MENTION_FLAGS | Flag.has_alert_word);
    account.flags.set(message.id, kept | contentFlags(org, account, message, rendering));
  }
}

function applyMove(org: Org, move: Move, audience: Set<Account>): void {
  const { from, to, messages } = move;
  if (move.changesChannel) changeRecipients(org, move, audience);
  const isMerge = topicMessages(org, to.channel, to.topic).length > 0;
  for (const message of messages) Object.assign(message, to);
  to.channel.firstMessageId = Math.min(to.channel.firstMessageId ?? Infinity, messages[0]?.id ?? 0);
  if (move.mode === "change_all" || topicMessages(org, from.channel, from.topic).length === 0) {
    moveVisibility(org, move, isMerge);
  }
}

/** Those outside the new channel lose their flags, unread ones included, with no event for it. */
function changeRecipients(org: Org, { to: { channel }, messages }: Move, audience: Set<Account>) {
  const losers = new Set([...audience].filter((account) => !canReadChannel(account, channel)));
  announceDeletion(org, (account) => losers.has(account), messages);
  for (const account of org.accounts.values()) {
    const isSubscribed = channel.subscribers.has(account.id);
    if (isSubscribed) audience.add(account);
    if (losers.has(account)) audience.delete(account);
    for (const { id } of messages) {
      if (!isSubscribed) account.flags.delete(id);
      else if (!channel.sharesHistory && !account.flags.has(id)) account.flags.set(id, Flag.read);
    }
  }
}

/** A rename that changes only the case finds its target set already, and so drops the setting. */
function moveVisibility(org: Org, { from, to }: Move, isMerge: boolean): void {
  for (const account of org.accounts.values()) {
    const source = visibilityOf(account, from.channel, from.topic);
    const target = visibilityOf(account, to.channel, to.topic);
    setVisibility(org, account, from, Visibility.inherit, { withMutedTopics: false });
    if (source === target || !canReadChannel(account, to.channel)) continue;
    const isUnmuted = source === Visibility.unmuted || target === Visibility.unmuted;
    const merged = isUnmuted ? Visibility.unmuted : Visibility.inherit;
    setVisibility(org, account, to, isMerge ? merged : source);
  }
}
