import { refuse } from "../http/errors.ts";
import { messageById } from "./messages.ts";
import type { Permission } from "./settings.ts";
import {
  type Account,
  type Channel,
  type GroupSetting,
  type Message,
  type Org,
  Role,
  type User,
} from "./types.ts";

export function isAdmin(user: User): boolean {
  return user.role <= Role.admin;
}

export function requireAdmin(user: User): void {
  if (isAdmin(user)) return;
  refuse("Must be an organization administrator", { code: "UNAUTHORIZED_PRINCIPAL" });
}

export function isInGroup(org: Org, user: User, setting: GroupSetting): boolean {
  const inAny = (ids: Iterable<number>) => [...ids].some((id) => isInGroup(org, user, id));
  if (typeof setting !== "number") {
    return setting.direct_members.includes(user.id) || inAny(setting.direct_subgroups);
  }
  const group = org.groups.get(setting);
  return group !== undefined && (group.members.has(user.id) || inAny(group.subgroups));
}

export function may(org: Org, user: User, permission: Permission): boolean {
  return isInGroup(org, user, org.settings[permission]);
}

export function canReadChannel(user: User, channel: Channel): boolean {
  return channel.subscribers.has(user.id) || (!channel.isPrivate && user.role !== Role.guest);
}

/** Administrators know of private channels that they cannot read. */
export function canSeeChannel(user: User, channel: Channel): boolean {
  return canReadChannel(user, channel) || isAdmin(user);
}

export function canReadMessage(account: Account, { id, channel }: Message): boolean {
  if (!channel) return account.flags.has(id);
  return canReadChannel(account, channel) && (channel.sharesHistory || account.flags.has(id));
}

/** Whether events about a message reach this user. */
export function hearsOf(account: Account, message: Message): boolean {
  const isInvolved = account.flags.has(message.id) || message.channel?.subscribers.has(account.id);
  return isInvolved === true && canReadMessage(account, message);
}

export function accessChannel(org: Org, user: User, id: number, test = canReadChannel): Channel {
  const channel = org.channels.get(id);
  // Archived channels can be looked up from feature level 480.
  const isHidden = channel?.isArchived && org.level < 480;
  return channel && !isHidden && test(user, channel) ? channel : refuse("Invalid channel ID");
}

export function accessMessage(org: Org, account: Account, id: number): Message {
  const message = messageById(org, id);
  const isHidden = message?.channel?.isArchived && org.level < 360;
  if (!message || isHidden || !canReadMessage(account, message)) refuse("Invalid message(s)");
  return message;
}

export function accessMessageToChange(org: Org, account: Account, id: number): Message {
  const message = accessMessage(org, account, id);
  return message.channel?.isArchived ? refuse("Invalid message(s)") : message;
}

export function checkCanPost(org: Org, user: User, channel: Channel): void {
  if (channel.isArchived || !canReadChannel(user, channel)) {
    refuse(`Not authorized to send to channel '${channel.name}'`);
  }
  if (!isInGroup(org, user, channel.canSend)) {
    refuse("You do not have permission to post in this channel.");
  }
}
