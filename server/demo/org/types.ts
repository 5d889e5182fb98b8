import type { Clock } from "../../../sw/model/clock.ts";
import type { Random } from "../random.ts";
import type { EventQueue } from "./event-queue.ts";
import type { RealmSettings, UserSettings } from "./settings.ts";

// Times are in seconds. Fields in snake case go on the wire as they are.

export const Role = { owner: 100, admin: 200, moderator: 300, member: 400, guest: 600 } as const;
export const Visibility = { inherit: 0, muted: 1, unmuted: 2, followed: 3 } as const;

export type GroupSetting = number | { direct_members: number[]; direct_subgroups: number[] };

export interface Emoji {
  emoji_name: string;
  emoji_code: string;
  reaction_type: string;
}

export interface User {
  id: number;
  email: string;
  name: string;
  role: number;
  isBot: boolean;
  isActive: boolean;
  hidesEmail: boolean;
  timezone: string;
  joinedAt: number;
  avatarVersion: number;
  /** The path of an uploaded picture, without its extension. */
  avatarPath: string | null;
  profile: Record<number, { value: string; rendered_value?: string }>;
  status: Partial<Emoji> & { status_text?: string };
  presence: { activeAt: number; connectedAt: number; updateId: number } | null;
}

/** A user who can log in. Only these have private state, which keeps a large demo small. */
export interface Account extends User {
  password: string;
  apiKey: string;
  settings: UserSettings;
  /** The flag bits of each message that this user received. */
  flags: Map<number, number>;
  /** Preferences by channel. They outlive the subscription itself. */
  subscriptions: Map<number, Subscription>;
  topics: Map<string, UserTopic>;
  /** When each muted user was muted. */
  mutedUsers: Map<number, number>;
  alertWords: string[];
  drafts: Map<number, Draft>;
  scheduled: Map<number, ScheduledMessage>;
}

export interface Subscription {
  color: string;
  is_muted: boolean;
  pin_to_top: boolean;
  audible_notifications: boolean | null;
  desktop_notifications: boolean | null;
  email_notifications: boolean | null;
  push_notifications: boolean | null;
  wildcard_mentions_notify: boolean | null;
}

export interface UserTopic {
  stream_id: number;
  topic_name: string;
  visibility_policy: number;
  last_updated: number;
}

export interface Draft {
  id: number;
  type: string;
  to: number[];
  topic: string;
  content: string;
  timestamp: number;
}

export interface ScheduledMessage {
  id: number;
  to: Destination;
  content: string;
  deliverAt: number;
  readBySender: boolean;
  failed: boolean;
  /** Set for a reminder: the message that it is about. */
  reminderOf?: number;
  cancel?: () => void;
}

export interface Channel {
  id: number;
  name: string;
  description: string;
  renderedDescription: string;
  isPrivate: boolean;
  sharesHistory: boolean;
  isArchived: boolean;
  /** Whether new users are subscribed to it. */
  isDefault: boolean;
  creatorId: number | null;
  createdAt: number;
  firstMessageId: number | null;
  subscribers: Set<number>;
  canSend: GroupSetting;
  topicsPolicy: string;
  folderId: number | null;
}

export type Destination = { channel: Channel; topic: string } | { channel: null; users: User[] };

export interface Edit {
  user_id: number;
  timestamp: number;
  prev_content?: string;
  prev_rendered_content?: string;
  prev_stream?: number;
  stream?: number;
  prev_topic?: string;
  topic?: string;
}

export interface Submessage {
  id: number;
  message_id: number;
  sender_id: number;
  msg_type: string;
  content: string;
}

export interface Message {
  id: number;
  sender: User;
  channel: Channel | null;
  topic: string;
  /** Everyone in a direct message, the sender too, in order of id. */
  participants: readonly User[];
  content: string;
  html: string;
  timestamp: number;
  client: string;
  reactions: (Emoji & { user_id: number })[];
  submessages: Submessage[];
  /** Newest first. */
  edits: Edit[];
}

export interface Group {
  id: number;
  name: string;
  description: string;
  members: Set<number>;
  subgroups: Set<number>;
  creatorId: number | null;
  createdAt: number | null;
  isDeactivated: boolean;
}

export interface StoredFile {
  type: string;
  /** A function, so that generated pictures are drawn only when someone asks for them. */
  bytes: () => Uint8Array<ArrayBuffer>;
}

export interface Upload extends StoredFile {
  id: number;
  path: string;
  name: string;
  size: number;
  ownerId: number;
  createdAt: number;
  messageIds: Set<number>;
  image: { width: number; height: number; isThumbnailed: boolean } | null;
}

export interface CustomEmoji {
  id: string;
  name: string;
  source_url: string;
  still_url: string | null;
  deactivated: boolean;
  author_id: number;
}

export interface ProfileField {
  id: number;
  name: string;
  type: number;
  field_data?: string;
}

type Counter =
  | "user"
  | "channel"
  | "message"
  | "submessage"
  | "group"
  | "draft"
  | "scheduled"
  | "upload"
  | "presence"
  | "queue";

export interface Org {
  origin: string;
  /** The feature level of the Zulip version that the demo stands in for. */
  level: number;
  clock: Clock;
  random: Random;
  startedAt: number;
  settings: RealmSettings;
  users: Map<number, User>;
  accounts: Map<number, Account>;
  groups: Map<number, Group>;
  channels: Map<number, Channel>;
  folders: { id: number; name: string }[];
  /** In order of id. */
  messages: Message[];
  profileFields: ProfileField[];
  customEmoji: CustomEmoji[];
  uploads: Map<string, Upload>;
  temporaryUrls: Map<string, Upload>;
  /** Avatars and custom emoji, by path. */
  publicFiles: Map<string, StoredFile>;
  queues: Map<string, EventQueue>;
  lastIds: Record<Counter, number>;
  /** The functions that cancel the pending timers. */
  timers: Set<() => void>;
  /** Lets the made-up colleagues notice visitors. */
  watcher?: { onRegister(): void; onSend(message: Message): void };
}
