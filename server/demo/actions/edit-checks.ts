import { refuse } from "../http/errors.ts";
import { checkCanPost, may } from "../org/access.ts";
import { now } from "../org/org.ts";
import { RESOLVED_PREFIX, type TimeLimit } from "../org/settings.ts";
import { checkTopicPolicy } from "../org/topics.ts";
import { type Account, type Channel, type Message, type Org, Role } from "../org/types.ts";

/** Edits and moves are accepted for this long past their limit. */
const GRACE_SECONDS = 20;

export interface Place {
  channel: Channel;
  topic: string;
}

export interface Move {
  from: Place;
  to: Place;
  /** Before feature level 509, this is so even when the channel named is the current one. */
  changesChannel: boolean;
  mode: "change_one" | "change_later" | "change_all";
  messages: Message[];
  notifyOld: boolean;
  notifyNew: boolean;
}

function isPast(org: Org, message: Message, limit: TimeLimit, grace = GRACE_SECONDS): boolean {
  return now(org) - message.timestamp > (org.settings[limit] ?? Infinity) + grace;
}

export function togglesResolved({ from, to }: Move): boolean {
  return to.topic === RESOLVED_PREFIX + from.topic || from.topic === RESOLVED_PREFIX + to.topic;
}

export function checkCanEdit(org: Org, me: Account, message: Message): void {
  if (message.submessages.length > 0) refuse("Widgets cannot be edited.");
  if (!org.settings.allow_message_editing)
    refuse("Your organization has turned off message editing");
  if (message.sender !== me) refuse("You don't have permission to edit this message");
  if (isPast(org, message, "message_content_edit_limit_seconds")) {
    refuse("The time limit for editing this message has passed");
  }
}

export function checkCanDelete(org: Org, me: Account, message: Message): void {
  if (may(org, me, "can_delete_any_message_group")) return;
  if (message.sender !== me || !may(org, me, "can_delete_own_message_group")) {
    refuse("You don't have permission to delete this message");
  }
  if (isPast(org, message, "message_content_delete_limit_seconds", 0)) {
    refuse("The time limit for deleting this message has passed");
  }
}

export function checkCanMove(org: Org, me: Account, message: Message, move: Move): void {
  const { from, to } = move;
  const checkAge = (limit: TimeLimit, what: string) => {
    if (me.role <= Role.moderator) return;
    if (isPast(org, message, limit)) {
      refuse(`The time limit for editing this message's ${what} has passed`);
    }
    const allowed = move.messages.filter((each) => !isPast(org, each, limit));
    if (allowed.length === move.messages.length) return;
    const share = `${allowed.length}/${move.messages.length}`;
    refuse(`You only have permission to move the ${share} most recent messages in this topic.`, {
      code: "MOVE_MESSAGES_TIME_LIMIT_EXCEEDED",
      first_message_id_allowed_to_move: allowed[0]?.id,
      total_messages_in_topic: move.messages.length,
      total_messages_allowed_to_move: allowed.length,
    });
  };

  if (from.topic === "" && to.topic === RESOLVED_PREFIX.trim()) {
    refuse("General chat cannot be marked as resolved");
  }
  if (togglesResolved(move) && org.level >= 367) {
    if (!may(org, me, "can_resolve_topics_group")) {
      refuse("You don't have permission to resolve topics.");
    }
  } else if (to.topic !== from.topic) {
    if (!may(org, me, "can_move_messages_between_topics_group")) {
      refuse("You don't have permission to edit this message");
    }
    checkAge("move_messages_within_stream_limit_seconds", "topic");
  }
  if (move.changesChannel) {
    if (!may(org, me, "can_move_messages_between_channels_group")) {
      refuse("You don't have permission to move this message");
    }
    checkCanPost(org, me, to.channel);
    checkAge("move_messages_between_streams_limit_seconds", "channel");
  }
  checkTopicPolicy(org, to.channel, to.topic);
}
