import { SECOND } from "../../../sw/model/clock.ts";
import { API_KEY_LENGTH } from "../http/auth.ts";
import { refuse } from "../http/errors.ts";
import { cycle, randomToken } from "../random.ts";
import {
  DEFAULT_PERMISSIONS,
  DEFAULT_REALM_OPTIONS,
  DEFAULT_TIME_LIMITS,
  DEFAULT_USER_SETTINGS,
  keysOf,
  SystemGroup,
} from "./settings.ts";
import {
  type Account,
  type Channel,
  type Group,
  type Org,
  Role,
  type Subscription,
  type User,
} from "./types.ts";

export const NOTIFICATION_BOT = 6;
const SYSTEM_BOTS = [
  { id: 1, name: "Email Gateway", email: "emailgateway@zulip.com" },
  { id: NOTIFICATION_BOT, name: "Notification Bot", email: "notification-bot@zulip.com" },
  { id: 7, name: "Welcome Bot", email: "welcome-bot@zulip.com" },
];

const COLORS = ["#76ce90", "#fae589", "#a6c7e5", "#e79ab5", "#bfd56f", "#f4ae55", "#b0a5fd"];

export function createOrg(base: Pick<Org, "origin" | "level" | "clock" | "random">): Org {
  const org: Org = {
    ...base,
    startedAt: Math.floor(base.clock.now() / SECOND),
    settings: { ...DEFAULT_REALM_OPTIONS, ...DEFAULT_PERMISSIONS, ...DEFAULT_TIME_LIMITS },
    users: new Map(),
    accounts: new Map(),
    groups: new Map(),
    channels: new Map(),
    folders: [],
    messages: [],
    profileFields: [],
    customEmoji: [],
    uploads: new Map(),
    temporaryUrls: new Map(),
    publicFiles: new Map(),
    queues: new Map(),
    lastIds: {
      user: 0,
      channel: 0,
      message: 0,
      submessage: 0,
      group: SystemGroup.internet,
      draft: 0,
      scheduled: 0,
      upload: 0,
      presence: 0,
      queue: 0,
    },
    timers: new Set(),
  };
  for (const role of keysOf(SystemGroup)) {
    const id = SystemGroup[role];
    org.groups.set(id, {
      id,
      name: `role:${role}`,
      description: `The ${role} role`,
      members: new Set(),
      // Each role's group holds that of the role above it.
      subgroups: new Set(id > SystemGroup.owners ? [id - 1] : []),
      creatorId: null,
      createdAt: null,
      isDeactivated: false,
    });
  }
  for (const bot of SYSTEM_BOTS) addUser(org, { ...bot, isBot: true });
  return org;
}

export function now(org: Org): number {
  return Math.floor(org.clock.now() / SECOND);
}

/** Sets a timer that stopping the demo cancels. */
export function later(org: Org, ms: number, callback: () => void): () => void {
  const cancelTimer = org.clock.setTimer(ms, () => {
    org.timers.delete(cancel);
    callback();
  });
  const cancel = () => {
    org.timers.delete(cancel);
    cancelTimer();
  };
  org.timers.add(cancel);
  return cancel;
}

export function isSystemBot(user: User): boolean {
  return SYSTEM_BOTS.some(({ id }) => id === user.id);
}

export function userById(org: Org, id: number): User {
  return org.users.get(id) ?? refuse("No such user");
}

/** The system groups that hold a role's users directly. */
export function groupsOfRole(role: number): number[] {
  if (role === Role.owner) return [SystemGroup.owners];
  if (role === Role.admin) return [SystemGroup.administrators];
  if (role === Role.moderator) return [SystemGroup.moderators];
  if (role === Role.guest) return [SystemGroup.everyone];
  return [SystemGroup.members, SystemGroup.fullmembers];
}

type NewUser = Pick<User, "name" | "email"> & Partial<User>;

export function addUser(org: Org, fields: NewUser): User {
  const user: User = {
    id: org.lastIds.user + 1,
    role: Role.member,
    isBot: false,
    isActive: true,
    hidesEmail: false,
    timezone: "",
    joinedAt: now(org),
    avatarVersion: 1,
    avatarPath: null,
    profile: {},
    status: {},
    presence: null,
    ...fields,
  };
  org.lastIds.user = Math.max(org.lastIds.user, user.id);
  org.users.set(user.id, user);
  if (!isSystemBot(user)) {
    for (const id of groupsOfRole(user.role)) org.groups.get(id)?.members.add(user.id);
  }
  return user;
}

export function addAccount(org: Org, fields: NewUser & { password: string }): Account {
  const user = addUser(org, fields);
  const privateState: Omit<Account, keyof User> = {
    password: fields.password,
    apiKey: randomToken(org.random, API_KEY_LENGTH),
    settings: { ...DEFAULT_USER_SETTINGS, timezone: user.timezone },
    flags: new Map(),
    subscriptions: new Map(),
    topics: new Map(),
    mutedUsers: new Map(),
    alertWords: [],
    drafts: new Map(),
    scheduled: new Map(),
  };
  const account = Object.assign(user, privateState);
  org.accounts.set(account.id, account);
  return account;
}

export function addChannel(org: Org, fields: Pick<Channel, "name"> & Partial<Channel>): Channel {
  const channel: Channel = {
    id: org.lastIds.channel + 1,
    description: "",
    renderedDescription: "",
    isPrivate: false,
    sharesHistory: !fields.isPrivate,
    isArchived: false,
    isDefault: false,
    creatorId: null,
    createdAt: now(org),
    firstMessageId: null,
    subscribers: new Set(),
    canSend: SystemGroup.everyone,
    topicsPolicy: "inherit",
    folderId: null,
    ...fields,
  };
  org.lastIds.channel = Math.max(org.lastIds.channel, channel.id);
  org.channels.set(channel.id, channel);
  return channel;
}

type NewGroup = Pick<Group, "name" | "description" | "members" | "creatorId">;

export function addGroup(org: Org, fields: NewGroup): Group {
  const id = ++org.lastIds.group;
  const group = {
    id,
    subgroups: new Set<number>(),
    createdAt: now(org),
    isDeactivated: false,
    ...fields,
  };
  org.groups.set(id, group);
  return group;
}

export function channelByName(org: Org, name: string): Channel | undefined {
  const wanted = name.trim().toLowerCase();
  return [...org.channels.values()].find((channel) => channel.name.toLowerCase() === wanted);
}

/** The account's preferences for a channel, which start out as the defaults. */
export function subscriptionOf(account: Account, channel: Channel): Subscription {
  const subscription = account.subscriptions.get(channel.id) ?? {
    color: cycle(COLORS, account.subscriptions.size),
    is_muted: false,
    pin_to_top: false,
    audible_notifications: null,
    desktop_notifications: null,
    email_notifications: null,
    push_notifications: null,
    wildcard_mentions_notify: null,
  };
  account.subscriptions.set(channel.id, subscription);
  return subscription;
}

export function addSubscribers(org: Org, channel: Channel, userIds: Iterable<number>): void {
  for (const id of userIds) {
    channel.subscribers.add(id);
    const account = org.accounts.get(id);
    if (account) subscriptionOf(account, channel);
  }
}
