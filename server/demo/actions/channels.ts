import { canSeeChannel } from "../org/access.ts";
import { type Audience, emit, type EventQueue } from "../org/event-queue.ts";
import { addSubscribers } from "../org/org.ts";
import type { Account, Channel, Org, User } from "../org/types.ts";
import { wireChannel, wireSubscription } from "../wire/channels.ts";
import { markRead } from "./flags.ts";
import { postNotice } from "./send.ts";

export function createEvent(org: Org, channel: Channel) {
  return { type: "stream", op: "create", streams: [wireChannel(org, channel)] };
}

function deleteEvent(org: Org, channel: Channel) {
  const event = { type: "stream", op: "delete" };
  if (org.level < 343) return { ...event, streams: [wireChannel(org, channel)] };
  return { ...event, streams: [{ stream_id: channel.id }], stream_ids: [channel.id] };
}

function updateEvent(channel: Channel, property: string, value: unknown) {
  const { id: stream_id, name } = channel;
  return { type: "stream", op: "update", property, value, stream_id, name };
}

export function watchers(channel: Channel): Audience {
  return (account) => canSeeChannel(account, channel);
}

export function announceUpdate(
  org: Org,
  channel: Channel,
  property: string,
  value: unknown,
  more = {},
) {
  emit(org, watchers(channel), { ...updateEvent(channel, property, value), ...more });
}

export function postChannelNotice(org: Org, me: User, channel: Channel, content: string): void {
  postNotice(org, { channel, topic: "channel events" }, content, (account) => account === me);
}

/** Makes a change, then creates or deletes the channel for whoever gained or lost sight of it. */
export function changeAccess(org: Org, channel: Channel, change: () => void): void {
  const before = new Set([...org.accounts.values()].filter((each) => canSeeChannel(each, channel)));
  change();
  const sees = (account: Account) => canSeeChannel(account, channel);
  emit(org, (account) => sees(account) && !before.has(account), createEvent(org, channel));
  emit(org, (account) => !sees(account) && before.has(account), deleteEvent(org, channel));
}

function announcePeers(org: Org, channel: Channel, op: string, users: User[]): void {
  if (users.length === 0) return;
  const user_ids = users.map(({ id }) => id);
  const audience = (account: Account) =>
    canSeeChannel(account, channel) && !users.includes(account);
  emit(org, audience, { type: "subscription", op, stream_ids: [channel.id], user_ids });
}

export function subscribe(org: Org, channel: Channel, users: User[]): void {
  const ids = users.map(({ id }) => id);
  changeAccess(org, channel, () => addSubscribers(org, channel, ids));
  const event = ({ account }: EventQueue) => ({
    type: "subscription",
    op: "add",
    subscriptions: [wireSubscription(org, account, channel, true)],
  });
  emit(org, (account) => users.includes(account), event);
  announcePeers(org, channel, "peer_add", users);
}

export function unsubscribe(org: Org, channel: Channel, user: User): void {
  const account = org.accounts.get(user.id);
  changeAccess(org, channel, () => {
    channel.subscribers.delete(user.id);
    const subscriptions = [{ name: channel.name, stream_id: channel.id }];
    if (account) emit(org, account, { type: "subscription", op: "remove", subscriptions });
  });
  announcePeers(org, channel, "peer_remove", [user]);
  if (account) markRead(org, account, (message) => message.channel === channel);
}

export function setArchived(org: Org, channel: Channel, isArchived: boolean): void {
  channel.isArchived = isArchived;
  emit(org, watchers(channel), ({ client }: EventQueue) => {
    if (org.level >= 378 && client.capabilities.has("archived_channels")) {
      return updateEvent(channel, "is_archived", isArchived);
    }
    return isArchived ? deleteEvent(org, channel) : createEvent(org, channel);
  });
  if (org.level < 315) {
    // Zulip 9 puts an archived channel out of everyone's reach.
    channel.subscribers.clear();
    channel.isPrivate = true;
    return;
  }
  const content = `Channel ${channel.name} has been ${isArchived ? "archived" : "unarchived"}.`;
  postNotice(org, { channel, topic: "channel events" }, content, () => true);
}

export function describeAccess({ isPrivate, sharesHistory }: Channel): string {
  return isPrivate ? `Private, ${sharesHistory ? "shared" : "protected"} history` : "Public";
}

export function quoteDescription(description: string): string {
  return `\`\`\`\` quote\n${description || "*No description.*"}\n\`\`\`\``;
}
