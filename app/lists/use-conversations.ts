import { useMemo } from "preact/hooks";
import { listConversations } from "../../sw/model/conversations.ts";
import {
  channelIdOf,
  containsConversation,
  type Conversation,
  type Narrow,
} from "../../sw/model/narrow.ts";
import { DIRECTS_KEY, readConversations } from "../../sw/store/read-messages.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";

/**
 * The conversations of a channel, of the direct messages or of the whole account, the latest
 * first. Unread ones are listed beyond `limit` too. `undefined` until they have been read.
 */
export function useConversations(scope: Narrow | undefined, limit?: number) {
  const account = useAccount();
  const channelKey = scope?.kind === "directs" ? DIRECTS_KEY : scope && channelIdOf(scope);
  const stored = useQuery(
    account,
    ["conversations"],
    async (tx) => scope && readConversations(tx, { channelKey, limit }),
    [scope?.kind, channelKey, limit],
  );
  const { intents, unreads, selfId } = account;
  return useMemo(() => {
    if (!stored || !scope) return undefined;
    const isInScope = ({ conversation }: { conversation: Conversation }) =>
      containsConversation(scope, conversation);
    const unreadHere = [...unreads.values()].filter(isInScope);
    return listConversations(stored, intents, unreadHere, selfId).filter(isInScope);
  }, [stored, intents, unreads]);
}
