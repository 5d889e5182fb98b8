// What each account's database holds. A change to any shape here needs a migration.
import type { ChannelFolder } from "../api/channels.ts";
import type { ServerDraft } from "../api/drafts.ts";
import type { EmojiNames } from "../api/emoji.ts";
import type { CustomEmoji, ProfileField, Realm, UserGroup } from "../api/realm.ts";
import type { Reminder, ScheduledMessage } from "../api/scheduled.ts";
import type { UserSettings } from "../api/users.ts";
import type { Channel, User } from "../model/directory.ts";
import type { Intent } from "../model/intents.ts";
import type { KeepingProgress } from "../model/keeping.ts";
import type { Message } from "../model/message.ts";
import type { ChannelNarrow, Conversation, NarrowKey, TopicNarrow } from "../model/narrow.ts";
import type { Coverage, Range } from "../model/ranges.ts";
import type { SearchChunk } from "../model/search-chunks.ts";
import type { TopicVisibilities } from "../model/topics.ts";
import type { Unreads } from "../model/unreads.ts";
import type { Changes, Transaction } from "./transaction.ts";

export interface AccountSchema extends OwnedStores, CachedStores {}

export type Tx = Transaction<AccountSchema>;
export type AccountChanges = Changes<AccountSchema>;

/** Data that exists nowhere else, and that no eviction, migration or re-register may drop. */
interface OwnedStores {
  drafts: { key: NarrowKey; value: Draft };
  draftLinks: { key: NarrowKey; value: DraftLink };
  /** By the id of the message. */
  edits: { key: number; value: UnsavedEdit };
  intents: { key: string; value: Intent };
  /** By the id of the intent that sent the message. */
  deliveries: { key: string; value: Delivery };
  files: { key: string; value: AttachedFile };
  preferences: { key: "account"; value: AccountPreferences };
}

/** Data that the server can give again. */
export interface CachedStores {
  state: { key: keyof State; value: State[keyof State] };
  channels: { key: number; value: Channel };
  /** A few hundred buckets keep both the first write and one update cheap. */
  users: { key: number; value: User[] };
  messages: { key: number; value: StoredMessage };
  conversations: { key: NarrowKey; value: ConversationSummary };
  unreads: { key: NarrowKey; value: Unreads };
  ranges: { key: NarrowKey; value: StoredCoverage };
  searchChunks: { key: number; value: SearchChunk };
  /** The ids of messages that changed since the search chunks were written, a list a commit. */
  searchBacklog: { key: number; value: number[] };
}

/** The records of the `state` store, each small enough to write whole. */
export interface State {
  queue: Queue;
  /** Messages that events could not settle, and that must be fetched. */
  doubts: number[];
  realm: Realm;
  settings: UserSettings;
  self: User;
  visibilities: TopicVisibilities;
  starredIds: number[];
  mutedUserIds: number[];
  /** A system group lists no member but the user: in a large organization it holds everyone. */
  groups: UserGroup[];
  folders: ChannelFolder[];
  customEmoji: CustomEmoji[];
  emojiNames: EmojiNames;
  /** The address that `emojiNames` came from. */
  emojiSource: string;
  profileFields: ProfileField[];
  serverDrafts: ServerDraft[];
  scheduled: ScheduledMessage[];
  reminders: Reminder[];
  /** History before this id was evicted for want of space, so nothing fetches it unasked. */
  evictedBefore: number;
  keeping: KeepingProgress;
  /** The last `keepingAskedAt` of the preferences that has been acted on. */
  keepingAskedAt: number;
  /** By kept channel, the messages whose pictures have been fetched. */
  keptPictures: ReadonlyMap<number, Range[]>;
  /** The folders of uploads that the user may no longer read, until the media cache drops them. */
  lostUploads: string[];
}

export interface Queue {
  id: string;
  lastEventId: number;
  /** The newest message that the user is known to have received. */
  newestId: number;
  /** When the server last answered a poll, by this device's clock. */
  syncedAt: number;
  /** Present until the pass after a register has ended. Messages after `sinceId` are new. */
  catchUp?: {
    sinceId: number;
    /** Goes up when a pass that is under way must start over. */
    restarts?: number;
  };
  /** The user's own messages up to this one may lack their Markdown. */
  wantsMarkdownUpTo?: number;
}

/** The extra fields are index keys. */
export interface StoredMessage extends Message {
  conversationKey: NarrowKey;
  /** The channel's id, or 0 for direct messages. */
  channelKey: number;
  /** The message's id, if it mentions the user. */
  mentionKey?: number;
}

/** A row of a topic list, of the direct messages or of Recent conversations. */
export interface ConversationSummary {
  conversation: Conversation;
  channelKey: number;
  lastId: number;
  /** Absent when the last message is not on this device. */
  timestamp?: number;
  /** The latest few, newest first. */
  senderIds: number[];
}

export interface StoredCoverage extends Coverage {
  /** For a channel: the user subscribed after this message, so received nothing before it. */
  joinedAfter?: number;
}

export interface Draft {
  /** A channel, for a message whose topic is still being chosen. */
  narrow: Conversation | ChannelNarrow;
  /** What the topic field of a channel's draft holds. */
  topic: string;
  content: string;
  savedAt: number;
  /** The newest message that the topic had, by which to find it if it moves. */
  anchorId?: number;
  /** Where it was before it followed a move that the user should hear of. */
  movedFrom?: TopicNarrow;
}

/** Ties a draft to its copy on the server. */
export interface DraftLink {
  /** Absent while the request that creates the copy has an unknown outcome. */
  serverId?: number;
  /** What both sides held when they last agreed. */
  agreed?: DraftText;
  /** What a request with an unknown outcome tried to store. */
  offered?: DraftText;
}

export interface DraftText {
  conversation: Conversation;
  content: string;
}

/** What the user has typed into a message's editor, and has yet to save. */
export interface UnsavedEdit {
  messageId: number;
  conversation: Conversation;
  content: string;
  /** The Markdown that they started from. */
  base: string;
}

export interface Delivery {
  /** So that no other intent claims this message. */
  messageId: number;
  /** Whether its echo has come. A second echo means that it was posted twice. */
  isEchoed: boolean;
  at: number;
}

export interface AttachedFile {
  id: string;
  name: string;
  blob: Blob;
  addedAt: number;
  /** Its path on the server, once uploaded. */
  url?: string;
  /** When it was first found that no text links to it. */
  unusedSince?: number;
}

/** Settings of one account on this device. An absent one has its default. */
export interface AccountPreferences {
  /** Keys of the list sections that the user has folded away. */
  collapsed?: string[];
  /** Names, the last used first. */
  recentEmoji?: string[];
  /** What was half typed in polls and to-do lists, by message and line. */
  widgetLines?: Map<string, string>;
  /** How many days of unmuted channels to keep on this device. */
  keptDays?: number;
  /** Channels to keep whole, with their images. */
  keptChannelIds?: number[];
  /** The user has stopped the downloads that these call for. */
  isKeepingPaused?: boolean;
  ignoresDataSaver?: boolean;
  /** When the user last asked for more to be kept. */
  keepingAskedAt?: number;
}
