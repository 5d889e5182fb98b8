// What suggestions draw on in the store.
import type { Channel } from "../../../sw/model/directory.ts";
import { foldText, rankMatches } from "../../../sw/model/matching.ts";
import { channelIdOf, keyFromNarrow, type Narrow } from "../../../sw/model/narrow.ts";
import {
  DIRECTS_KEY,
  EVERYTHING,
  readConversations,
  readMessages,
} from "../../../sw/store/read-messages.ts";
import type { Tx } from "../../../sw/store/schema.ts";
import { topicTitle } from "../../channels/conversation-label.tsx";
import { useTopicRefresh } from "../../channels/use-topic-refresh.ts";
import type { AccountState } from "../../state/account-state.ts";
import { useQuery } from "../../state/use-query.ts";

const RECENT = 50;
const NO_WEIGHTS: ReadonlyMap<number, number> = new Map();

/** Those who wrote here last, then those in the channel, then the user's own correspondents. */
async function readWeights(tx: Tx, narrow: Narrow | undefined, selfId: number) {
  const channelKey = narrow && channelIdOf(narrow);
  const [messages, topics, directs] = await Promise.all([
    narrow ? readMessages(tx, narrow, EVERYTHING, { limit: RECENT, fromNewest: true }) : [],
    channelKey === undefined ? [] : readConversations(tx, { channelKey, limit: RECENT }),
    readConversations(tx, { channelKey: DIRECTS_KEY, limit: RECENT }),
  ]);
  const nearestFirst = new Set([
    ...messages.map(({ senderId }) => senderId).reverse(),
    ...(narrow?.kind === "direct" ? narrow.userIds : []),
    ...topics.flatMap(({ senderIds }) => senderIds),
    ...directs.flatMap(({ conversation }) =>
      conversation.kind === "direct" ? conversation.userIds : [],
    ),
  ]);
  const weights = new Map([...nearestFirst].map((id, index) => [id, nearestFirst.size - index]));
  return weights.set(selfId, -0.5);
}

/** How near each person is to a conversation, or without one, to the user. */
export function useWeights(account: AccountState, narrow: Narrow | undefined) {
  const query = (tx: Tx) => readWeights(tx, narrow, account.selfId);
  return (
    useQuery(account, ["conversations"], query, [narrow && keyFromNarrow(narrow)]) ?? NO_WEIGHTS
  );
}

export interface KnownTopic {
  topic: string;
  folded: string;
}

/** A channel's topics, latest first. Stored ones show at once, and the server's join them. */
export function useTopics(account: AccountState, channelId: number | undefined): KnownTopic[] {
  useTopicRefresh(channelId);

  async function query(tx: Tx) {
    const summaries =
      channelId === undefined ? [] : await readConversations(tx, { channelKey: channelId });
    return summaries.flatMap(({ conversation }) => {
      if (conversation.kind !== "topic") return [];
      const { topic } = conversation;
      return { topic, folded: foldText(topicTitle(account, topic)) };
    });
  }
  return useQuery(account, ["conversations"], query, [channelId]) ?? [];
}

export function searchTopics(
  topics: readonly KnownTopic[],
  typed: string,
  limit: number,
): string[] {
  return rankMatches(topics, typed, { folded: ({ folded }) => folded, limit }).map(
    ({ topic }) => topic,
  );
}

/** The present channel first, then the user's own, pinned ones ahead and muted ones behind. */
export function searchChannels(
  channels: Iterable<Channel>,
  typed: string,
  limit: number,
  presentId?: number,
): Channel[] {
  const open = [...channels]
    .filter(({ is_archived }) => !is_archived)
    .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
  return rankMatches(open, typed, {
    folded: ({ name }) => foldText(name),
    relevance: ({ stream_id, isSubscribed, pin_to_top, is_muted }) =>
      stream_id === presentId ? 4 : isSubscribed ? 2 + Number(pin_to_top) - Number(is_muted) : 0,
    limit,
  });
}
