// Keeps the address on what the user came for, wherever that moves.
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Message } from "../../sw/model/message.ts";
import { channelIdOf, containsConversation, isConversation } from "../../sw/model/narrow.ts";
import { overlayMessage } from "../../sw/model/overlay.ts";
import { ask, tell } from "../link/ask.ts";

import { navigate } from "../state/location.ts";
import { toast } from "../ui/overlays.tsx";
import { forgetPlace, historyEntry } from "./places.ts";
import type { Visit } from "./visit.ts";

/** No notice tells of a move that a dead queue missed: the topic just turns out empty. */
export function useFindMovedTopic({ account, narrow, feed }: Visit): void {
  const state = feed.state.value;
  const anchorId = useRef<number>(undefined);
  const lastId = state?.stretch.messages.at(-1)?.id;
  anchorId.current = lastId ?? anchorId.current;
  useLayoutEffect(() => {
    if (narrow.kind !== "topic" || lastId !== undefined || anchorId.current === undefined) return;
    if (account.isOnline)
      tell("findMovedTopic", { accountId: account.id, topic: narrow, anchorId: anchorId.current });
  }, [lastId, account.isOnline]);
}

/** Goes to where the message of a `near` or `with` link is now. */
export function useFollowLink({ account, narrow, near }: Visit, withId?: number): void {
  const messageId = near ?? (isConversation(narrow) ? withId : undefined);
  const isSettled = useRef(false);
  useLayoutEffect(() => {
    if (messageId === undefined || isSettled.current) return undefined;
    let isWanted = true;
    const follow = (message: Message | undefined) => {
      const shown = message && overlayMessage(message, account.intents, account.selfId);
      if (!isWanted || !shown || containsConversation(narrow, shown.conversation)) return;
      if (!isConversation(narrow) && channelIdOf(narrow) === undefined) return;
      isWanted = false;
      forgetPlace(historyEntry());
      navigate(account.href(shown.conversation, near), { replace: true });
    };
    const find = async () => {
      follow(await account.db.read((tx) => tx.get("messages", messageId)));
      if (!isWanted || !account.isOnline) return;
      const message = await ask("loadMessage", { accountId: account.id, messageId });
      isSettled.current = true;
      follow(message);
      if (!message && near !== undefined)
        toast("The linked message was deleted, or you cannot see it.");
    };
    // The list tells of its own failures, and stays where the link pointed.
    find().catch(() => undefined);
    return () => (isWanted = false);
  }, [messageId, account.isOnline]);
}
