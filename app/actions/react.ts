import type { Emoji, Reaction } from "../../sw/api/messages.ts";
import { isSameEmoji, type Message } from "../../sw/model/message.ts";
import type { AccountState } from "../state/account-state.ts";
import { tryAct } from "../state/try-write.ts";
import type { MenuAnchor } from "../ui/menu.tsx";

/** One entry for each emoji, in the order in which they were first used. */
export function groupReactions(reactions: readonly Reaction[]) {
  const groups: { emoji: Emoji; userIds: number[] }[] = [];
  for (const { user_id, ...emoji } of reactions) {
    const group = groups.find((other) => isSameEmoji(other.emoji, emoji));
    if (group) group.userIds.push(user_id);
    else groups.push({ emoji, userIds: [user_id] });
  }
  return groups;
}

export function hasReacted(account: AccountState, message: Message, emoji: Emoji): boolean {
  return message.reactions.some(
    (reaction) => reaction.user_id === account.selfId && isSameEmoji(reaction, emoji),
  );
}

export function toggleReaction(account: AccountState, message: Message, emoji: Emoji): void {
  const { id: messageId, conversation } = message;
  const isOn = !hasReacted(account, message, emoji);
  void tryAct(account, { kind: "react", messageId, conversation, emoji, isOn });
}

export async function pickReaction(account: AccountState, message: Message, anchor: MenuAnchor) {
  const { pickEmoji } = await import("../emoji/picker.tsx");
  const emoji = await pickEmoji(account, anchor);
  if (emoji) toggleReaction(account, message, emoji);
}
