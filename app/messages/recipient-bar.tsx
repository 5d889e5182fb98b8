import type { Conversation } from "../../sw/model/narrow.ts";
import { useAccount } from "../state/accounts.ts";

/** Heads a run of messages from one conversation. `timestamp` is in seconds. */
export function RecipientBar({
  conversation,
  near,
}: {
  conversation: Conversation;
  timestamp?: number;
  near?: number;
}) {
  return (
    <a href={useAccount().href(conversation, near)}>
      {conversation.kind === "topic" ? conversation.topic : "Direct messages"}
    </a>
  );
}
