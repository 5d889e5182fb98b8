import { refuse } from "../http/errors.ts";
import { type Rendering, renderMarkdown } from "../markdown/render.ts";
import { checkCanPost, isInGroup, may } from "../org/access.ts";
import { emit, everyone, type EventQueue } from "../org/event-queue.ts";
import { Flag, flagNames, topicParticipants } from "../org/messages.ts";
import { NOTIFICATION_BOT, now, userById } from "../org/org.ts";
import { checkTopicPolicy, normalizeContent } from "../org/topics.ts";
import {
  type Account,
  type Channel,
  type Destination,
  type Message,
  type Org,
  type User,
  Visibility,
} from "../org/types.ts";
import { wireMessage } from "../wire/messages.ts";
import { claimUploads } from "./uploads.ts";
import { applyAutomaticVisibility, setVisibility } from "./user-topics.ts";
import { attachWidget } from "./widgets.ts";

/** With more subscribers than this, a wildcard mention needs a permission. */
const LARGE_CHANNEL = 15;

export interface Outgoing {
  sender: User;
  to: Destination;
  content: string;
  client?: string;
  timestamp?: number;
  /** Who receives the message as already read. By default, the sender. */
  isReadBy?: (account: Account) => boolean;
  echo?: { queueId: string; localId: string };
}

export function checkDestination(org: Org, sender: User, to: Destination): void {
  if (to.channel) {
    checkCanPost(org, sender, to.channel);
    checkTopicPolicy(org, to.channel, to.topic);
    return;
  }
  if (to.users.length === 0) refuse("Message must have recipients");
  const gone = to.users.find(({ isActive }) => !isActive);
  if (gone) refuse(`'${gone.email}' is no longer using Zulip.`);
  const others = to.users.filter((user) => user !== sender && !user.isBot);
  const authorizes = (user: User) => may(org, user, "direct_message_permission_group");
  if (others.length > 0 && ![sender, ...others].some(authorizes)) {
    refuse("This conversation does not include any users who can authorize it.");
  }
}

export function checkMentions(
  org: Org,
  sender: User,
  channel: Channel | null,
  { mentions }: Rendering,
) {
  for (const group of mentions.groups) {
    if (group.creatorId === null)
      refuse(`You are not allowed to mention user group '${group.name}'.`);
  }
  const isLarge = channel !== null && channel.subscribers.size > LARGE_CHANNEL;
  if (mentions.channel && isLarge && !may(org, sender, "can_mention_many_users_group")) {
    refuse("You do not have permission to use channel wildcard mentions in this channel.", {
      code: "STREAM_WILDCARD_MENTION_NOT_ALLOWED",
    });
  }
}

/** Sends a user's message, with all the checks and side effects that the API has. */
export function sendMessage(org: Org, outgoing: Outgoing & { sender: Account }) {
  const { sender, to } = outgoing;
  const content = normalizeContent(outgoing.content);
  checkDestination(org, sender, to);
  const rendering = renderMarkdown(org, content, sender);
  checkMentions(org, sender, to.channel, rendering);

  const message = createMessage(org, { ...outgoing, content }, rendering);
  claimUploads(org, message, rendering);
  const visibility = to.channel ? applyAutomaticVisibility(org, sender, to, "send") : undefined;
  if (to.channel) {
    for (const id of rendering.mentions.users) {
      const account = org.accounts.get(id);
      if (!account?.settings.automatically_follow_topics_where_mentioned) continue;
      if (!to.channel.subscribers.has(id) || account.mutedUsers.has(sender.id)) continue;
      setVisibility(org, account, to, Visibility.followed);
    }
  }
  deliver(org, message, rendering, outgoing);
  org.watcher?.onSend(message);
  return { message, visibility };
}

/** Posts a message with no checks, for bots and for the history that a demo starts with. */
export function postMessage(org: Org, outgoing: Outgoing): Message {
  const rendering = renderMarkdown(org, outgoing.content, outgoing.sender);
  const message = createMessage(org, outgoing, rendering);
  claimUploads(org, message, rendering);
  deliver(org, message, rendering, outgoing);
  return message;
}

export function postNotice(
  org: Org,
  to: Destination,
  content: string,
  isReadBy?: Outgoing["isReadBy"],
): Message {
  const sender = userById(org, NOTIFICATION_BOT);
  return postMessage(org, { sender, to, content, isReadBy, client: "Internal" });
}

export function createMessage(org: Org, outgoing: Outgoing, { html }: { html: string }): Message {
  const { sender, to } = outgoing;
  const message: Message = {
    id: ++org.lastIds.message,
    sender,
    channel: to.channel,
    topic: to.channel ? to.topic : "",
    participants: to.channel ? [] : [...new Set([sender, ...to.users])].sort((a, b) => a.id - b.id),
    content: outgoing.content,
    html,
    timestamp: outgoing.timestamp ?? now(org),
    client: outgoing.client ?? "website",
    reactions: [],
    submessages: [],
    edits: [],
  };
  if (to.channel) to.channel.firstMessageId ??= message.id;
  attachWidget(org, message);
  return message;
}

/** Only subscribers receive a channel message, so its sender may get no event for it. */
function deliver(org: Org, message: Message, rendering: Rendering, outgoing: Outgoing): void {
  const { channel, participants, sender } = message;
  const { isReadBy = (account) => account === sender, echo } = outgoing;
  org.messages.push(message);
  for (const account of org.accounts.values()) {
    if (!(channel?.subscribers.has(account.id) ?? participants.includes(account))) continue;
    const isRead = isReadBy(account) || account.mutedUsers.has(sender.id);
    const flags = contentFlags(org, account, message, rendering) | (isRead ? Flag.read : 0);
    account.flags.set(message.id, flags);
  }
  emit(org, everyone, ({ id, account, client }: EventQueue) => {
    const flags = account.flags.get(message.id);
    if (flags === undefined && !(client.allPublicChannels && channel?.isPrivate === false))
      return [];
    return {
      type: "message",
      message: wireMessage(org, account, message, client),
      flags: flagNames(flags ?? 0),
      local_message_id: id === echo?.queueId && account === sender ? echo.localId : undefined,
    };
  });
}

/** The flags that follow from what a message says. They ignore the user's notification settings. */
export function contentFlags(org: Org, account: Account, message: Message, rendering: Rendering) {
  const { users, groups, ...wildcard } = rendering.mentions;
  const { channel, topic, content } = message;
  let flags = 0;
  if (users.has(account.id) || [...groups].some(({ id }) => isInGroup(org, account, id))) {
    flags |= Flag.mentioned;
  }
  if (wildcard.channel) flags |= Flag.stream_wildcard_mentioned;
  if (wildcard.topic && channel && topicParticipants(org, channel, topic).has(account.id)) {
    flags |= Flag.topic_wildcard_mentioned;
  }
  if (account.alertWords.some((word) => wordsOf(content).includes(wordsOf(word)))) {
    flags |= Flag.has_alert_word;
  }
  return flags;
}

function wordsOf(text: string): string {
  return ` ${text.toLowerCase().replace(/[\s"'()*.,:;!?`[\]]+/g, " ")} `;
}
