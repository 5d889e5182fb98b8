import type { ChannelSettings } from "../api/channels.ts";
import type { PropagateMode } from "../api/message-actions.ts";
import type { Emoji } from "../api/messages.ts";
import type { UserSettings, UserStatus } from "../api/users.ts";
import { keyFromNarrow, type Conversation, type Narrow, type TopicNarrow } from "./narrow.ts";
import type { UnreadMessage } from "./unreads.ts";

interface OnMessage {
  messageId: number;
  conversation: Conversation;
}

/** Something that the user did, and that changes the server. Times are seconds since the epoch. */
export type Action =
  | {
      kind: "send";
      conversation: Conversation;
      content: string;
      /** The newest message that the topic had, by which to find it if it moves. */
      anchorId?: number;
    }
  | { kind: "upload"; fileId: string }
  /** `base` is the Markdown that the user started from. Without it, the edit overwrites any. */
  | ({ kind: "edit"; content: string; base?: string } & OnMessage)
  /** `isDuplicate`: Bulb itself asks for this, as the browser posted one message twice. */
  | ({ kind: "delete"; isDuplicate?: boolean } & OnMessage)
  | {
      kind: "move";
      messageId: number;
      conversation: TopicNarrow;
      to: TopicNarrow;
      mode: PropagateMode;
      notifyOld: boolean;
      notifyNew: boolean;
    }
  | ({ kind: "react"; emoji: Emoji; isOn: boolean } & OnMessage)
  /** A vote, a tick or another entry for a poll or to-do list; `content` is its JSON. */
  | ({ kind: "submessage"; content: string } & OnMessage)
  | { kind: "read"; messageIds: number[] }
  /** `rest` reaches the later messages of a narrow that are not on this device. */
  | { kind: "unread"; messages: UnreadMessage[]; rest?: { narrow: Narrow; fromId: number } }
  | { kind: "star"; messageId: number; isOn: boolean }
  | { kind: "visibility"; conversation: TopicNarrow; policy: number }
  | { kind: "muteUser"; userId: number; isOn: boolean }
  | { kind: "subscription"; channelId: number; isOn: boolean }
  | { kind: "createChannel"; name: string; description: string; isPrivate: boolean }
  | { kind: "channelSettings"; channelId: number; settings: ChannelSettings }
  | { kind: "settings"; settings: Partial<UserSettings> }
  | { kind: "status"; status: UserStatus }
  | ({ kind: "schedule" } & Schedule)
  | ({ kind: "reschedule"; scheduledId: number } & Schedule)
  | { kind: "unschedule"; scheduledId: number }
  | { kind: "remind"; messageId: number; deliverAt: number }
  | { kind: "unremind"; reminderId: number };

interface Schedule {
  conversation: Conversation;
  content: string;
  deliverAt: number;
}

export type ActionOf<Kind extends Action["kind"]> = Extract<Action, { kind: Kind }>;

export interface Refusal {
  /** "conflict": another edit came first. "old": it waited so long that the user must confirm. */
  cause: "server" | "conflict" | "old";
  reason: string;
}

/** The record of a request that is not safe to repeat, written before the request is made. */
export interface Attempt {
  /** Whatever the request created has a higher id than this. */
  afterId: number;
  /** A message's text and destination, as the server will store them. */
  content?: string;
  conversation?: Conversation;
}

/**
 * An action on its way to the server.
 *
 *     waiting -> sending -> done -> (removed once the store shows it)
 *        ^          |
 *        +--- refused
 *
 * While "sending", a request may have landed, so the intent is frozen until that is known.
 */
export interface Intent<Kind extends Action["kind"] = Action["kind"]> {
  /** Random. A message also sends it as its `local_id`. */
  id: string;
  order: number;
  action: ActionOf<Kind>;
  state: "waiting" | "sending" | "done" | "refused";
  /** Milliseconds, by this device's clock. */
  createdAt: number;
  /** The event queue that was current then. Under a later one, moves may have been missed. */
  queueId?: string;
  attempt?: Attempt;
  /** The id that the server gave to what was created. */
  resultId?: number;
  refusal?: Refusal;
}

export function isKind<Kind extends Action["kind"]>(
  intent: Intent,
  kind: Kind,
): intent is Intent & Intent<Kind> {
  return intent.action.kind === kind;
}

export function isUnderway({ state }: Intent): boolean {
  return state === "waiting" || state === "sending";
}

/** Whether the user may still edit it or take it back. */
export function isChangeable({ state, action }: Intent): boolean {
  return state === "waiting" || state === "refused" || action.kind === "upload";
}

/** What an action sets, for those where only the last word counts. */
export function subjectOf(action: Action): string | undefined {
  switch (action.kind) {
    case "react":
      return `react:${action.messageId}:${action.emoji.reaction_type}:${action.emoji.emoji_code}`;
    case "star":
    case "edit":
      return `${action.kind}:${action.messageId}`;
    case "visibility":
      return `visibility:${keyFromNarrow(action.conversation)}`;
    case "muteUser":
      return `muteUser:${action.userId}`;
    case "subscription":
      return `subscription:${action.channelId}`;
    case "channelSettings":
      return `channelSettings:${action.channelId}:${Object.keys(action.settings).join()}`;
    case "settings":
      return `settings:${Object.keys(action.settings).join()}`;
    case "reschedule":
    case "unschedule":
      return `scheduled:${action.scheduledId}`;
    default:
      return undefined;
  }
}

export function removesDuplicate(action: Action): boolean {
  return action.kind === "delete" && !!action.isDuplicate;
}
