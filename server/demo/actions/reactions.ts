import { refuse } from "../http/errors.ts";
import { hearsOf } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { flagsOf } from "../org/messages.ts";
import type { Account, Emoji, Message, Org } from "../org/types.ts";
import { apiEmail } from "../wire/users.ts";
import { applyAutomaticVisibility } from "./user-topics.ts";

type EmojiKey = Omit<Emoji, "emoji_name">;

export function reactionsWith(message: Message, { emoji_code, reaction_type }: EmojiKey) {
  return message.reactions.filter(
    (reaction) => reaction.emoji_code === emoji_code && reaction.reaction_type === reaction_type,
  );
}

export function addReaction(org: Org, me: Account, message: Message, emoji: Emoji): void {
  const existing = reactionsWith(message, emoji);
  if (existing.some(({ user_id }) => user_id === me.id)) {
    refuse("Reaction already exists.", { code: "REACTION_ALREADY_EXISTS" });
  }
  // An emoji keeps the name that its first user gave it.
  const reaction = { ...(existing[0] ?? emoji), user_id: me.id };
  message.reactions.push(reaction);
  // From now on the user hears of this message, even from outside its channel.
  me.flags.set(message.id, flagsOf(me, message));
  const { channel, topic } = message;
  if (channel) applyAutomaticVisibility(org, me, { channel, topic }, "participation");
  announce(org, me, message, "add", reaction);
}

export function removeReaction(org: Org, me: Account, message: Message, emoji: EmojiKey): void {
  const reaction =
    reactionsWith(message, emoji).find(({ user_id }) => user_id === me.id) ??
    refuse("Reaction doesn't exist.", { code: "REACTION_DOES_NOT_EXIST" });
  message.reactions = message.reactions.filter((other) => other !== reaction);
  announce(org, me, message, "remove", reaction);
}

function announce(org: Org, me: Account, message: Message, op: string, reaction: Emoji): void {
  const user = { user_id: me.id, email: apiEmail(org, me), full_name: me.name };
  emit(org, (account) => hearsOf(account, message), {
    type: "reaction",
    op,
    ...reaction,
    message_id: message.id,
    user: org.level < 484 ? user : undefined,
  });
}
