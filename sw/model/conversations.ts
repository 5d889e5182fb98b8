// Lists of conversations: a channel's topics, the direct messages, Recent conversations.
import type { Intent } from "./intents.ts";
import { isSameNarrow, keyFromNarrow, type Conversation } from "./narrow.ts";
import type { Unreads } from "./unreads.ts";

export interface ListedConversation {
  conversation: Conversation;
  /** Above every real id while the last message is still unsent. */
  lastId: number;
  timestamp?: number;
  senderIds: number[];
}

const UNSENT_ID = 2 ** 52;

/**
 * What is stored, with pending moves and unsent messages laid over it, and with every unread
 * conversation, however old. The latest come first.
 */
export function listConversations(
  stored: readonly ListedConversation[],
  intents: readonly Intent[],
  unreads: Iterable<Unreads>,
  selfId: number,
): ListedConversation[] {
  const listed = new Map(stored.map((each) => [keyFromNarrow(each.conversation), each]));
  const add = (entry: ListedConversation) => {
    const key = keyFromNarrow(entry.conversation);
    const other = listed.get(key);
    if (other && other.lastId > entry.lastId) return;
    const senderIds = [...new Set([...entry.senderIds, ...(other?.senderIds ?? [])])];
    listed.set(key, { ...other, ...entry, senderIds });
  };

  for (const { action, state, order, createdAt } of intents) {
    if (state === "refused") continue;
    if (action.kind === "send") {
      const { conversation } = action;
      const timestamp = createdAt / 1000;
      add({ conversation, lastId: UNSENT_ID + order, timestamp, senderIds: [selfId] });
    } else if (action.kind === "move") {
      const key = keyFromNarrow(action.conversation);
      const whole = action.mode === "change_all" ? listed.get(key) : undefined;
      if (whole) listed.delete(key);
      add({ lastId: action.messageId, senderIds: [], ...whole, conversation: action.to });
    }
  }
  for (const { conversation, ids } of unreads) {
    if (listed.has(keyFromNarrow(conversation))) continue;
    add({ conversation, lastId: ids.at(-1) ?? 0, senderIds: [] });
  }
  return [...listed.values()].sort((a, b) => b.lastId - a.lastId);
}

/** For the sidebar: the latest `few`, then unread ones up to `most`, and always the one in view. */
export function shortlist(
  conversations: readonly Conversation[],
  rule: {
    few: number;
    most: number;
    isUnread: (each: Conversation) => boolean;
    current?: Conversation | undefined;
  },
): Conversation[] {
  const { few, most, current } = rule;
  const chosen = conversations.filter((each, index) => index < few || rule.isUnread(each));
  chosen.splice(most);
  if (!current || chosen.some((each) => isSameNarrow(each, current))) return chosen;
  const known = conversations.find((each) => isSameNarrow(each, current));
  return known ? [...chosen, known] : [current, ...chosen];
}
