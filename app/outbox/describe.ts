import type { Action, ActionOf } from "../../sw/model/intents.ts";
import type { Conversation } from "../../sw/model/narrow.ts";
import { isResolved, isResolveMove, VISIBILITY } from "../../sw/model/topics.ts";
import { formatCount } from "../ui/format-number.ts";

export interface Names {
  conversation(conversation: Conversation): string;
  channel(channelId: number): string;
  user(userId: number): string;
  file(fileId: string): string;
  /** Seconds since the epoch. */
  time(seconds: number): string;
}

/** What an action will do, as a short command. */
export function describeAction(action: Action, names: Names): string {
  const where = "conversation" in action ? names.conversation(action.conversation) : "";
  switch (action.kind) {
    case "send":
      return `Post to ${where}`;
    case "upload":
      return `Upload ${names.file(action.fileId)}`;
    case "edit":
      return `Edit a message ${within(action, where)}`;
    case "delete":
      return `${action.isDuplicate ? "Remove the second copy of" : "Delete"} a message ${within(action, where)}`;
    case "move":
      return describeMove(action, where, names);
    case "react":
      return action.isOn
        ? `React with :${action.emoji.emoji_name}: ${within(action, where)}`
        : `Remove your :${action.emoji.emoji_name}: reaction ${within(action, where)}`;
    case "submessage":
      return `Update a poll or to-do list ${within(action, where)}`;
    case "read":
      return `Mark ${formatCount(action.messageIds.length, "message")} as read`;
    case "unread":
      return `Mark ${action.rest ? "messages" : formatCount(action.messages.length, "message")} as unread`;
    case "star":
      return action.isOn ? "Star a message" : "Unstar a message";
    case "visibility":
      return `${VISIBILITY_VERBS.get(action.policy) ?? "Reset notifications for"} ${where}`;
    case "muteUser":
      return `${action.isOn ? "Mute" : "Unmute"} ${names.user(action.userId)}`;
    case "subscription":
      return `${action.isOn ? "Subscribe to" : "Unsubscribe from"} #${names.channel(action.channelId)}`;
    case "createChannel":
      return `Create the ${action.isPrivate ? "private " : ""}channel #${action.name}`;
    case "channelSettings":
      return `${channelVerb(action)} #${names.channel(action.channelId)}`;
    case "settings":
      return "Change your settings";
    case "status":
      return action.status.status_text || action.status.emoji_name
        ? "Set your status"
        : "Clear your status";
    case "schedule":
      return `Schedule a message to ${where} for ${names.time(action.deliverAt)}`;
    case "reschedule":
      return `Change the message to ${where} scheduled for ${names.time(action.deliverAt)}`;
    case "unschedule":
      return "Cancel a scheduled message";
    case "remind":
      return `Set a reminder for ${names.time(action.deliverAt)}`;
    case "unremind":
      return "Cancel a reminder";
  }
}

/** The user's own words in an action, or "". */
export function textOf(action: Action): string {
  switch (action.kind) {
    case "submessage":
      return wordsOfEntry(action.content);
    case "createChannel":
      return action.description;
    case "status":
      return action.status.status_text ?? "";
    default:
      return "content" in action ? action.content : "";
  }
}

function wordsOfEntry(json: string): string {
  const { option, question, task, title, desc } = JSON.parse(json) as Record<string, unknown>;
  return [option, question, task, title, desc]
    .filter((part) => typeof part === "string")
    .join("\n");
}

const VISIBILITY_VERBS = new Map<number, string>([
  [VISIBILITY.muted, "Mute"],
  [VISIBILITY.unmuted, "Unmute"],
  [VISIBILITY.followed, "Follow"],
]);

function within({ conversation }: { conversation: Conversation }, where: string): string {
  return conversation.kind === "direct" ? `in your conversation with ${where}` : `in ${where}`;
}

function describeMove({ conversation, to, mode }: ActionOf<"move">, from: string, names: Names) {
  if (mode === "change_all" && isResolveMove(conversation, to)) {
    return `${isResolved(to.topic) ? "Resolve" : "Unresolve"} ${from}`;
  }
  const what = { change_one: "a message from ", change_later: "messages from ", change_all: "" };
  return `Move ${what[mode]}${from} to ${names.conversation(to)}`;
}

function channelVerb({ settings }: ActionOf<"channelSettings">): string {
  if (settings.is_muted !== undefined) return settings.is_muted ? "Mute" : "Unmute";
  if (settings.pin_to_top !== undefined) return settings.pin_to_top ? "Pin" : "Unpin";
  return settings.color === undefined ? "Change notifications for" : "Change the colour of";
}
