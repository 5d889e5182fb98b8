// What can be done to a channel or a conversation. Each action goes through the outbox.
import type { ChannelNarrow, Conversation } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";
import { openMenu } from "../ui/overlays.tsx";
import { channelActions } from "./channel-actions.tsx";
import { conversationTitle } from "./conversation-label.tsx";
import { directActions, topicActions } from "./conversation-actions.ts";

export function openNarrowMenu(
  anchor: Element,
  account: AccountState,
  narrow: ChannelNarrow | Conversation,
): void {
  if (narrow.kind === "channel") {
    const channel = account.channels.get(narrow.channelId);
    if (channel) openMenu(anchor, channelActions(account, channel), { title: `#${channel.name}` });
    return;
  }
  const items =
    narrow.kind === "topic"
      ? topicActions(account, narrow)
      : directActions(account, narrow, anchor);
  openMenu(anchor, items, { title: conversationTitle(account, narrow) });
}
