import { SmilePlus } from "lucide-preact";
import type { Message } from "../../sw/model/message.ts";
import { AccountEmoji } from "../people/account-emoji.tsx";
import { listNames } from "../people/user-name.ts";
import { useAccount } from "../state/accounts.ts";
import { formatNumber } from "../ui/format-number.ts";
import { groupReactions, pickReaction, toggleReaction } from "./react.ts";
import "./reactions.css";

/** The reactions under a message. Pressing one adds the user's own, or takes it back. */
export function Reactions({ message }: { message: Message }) {
  return message.reactions.length > 0 ? <ReactionList message={message} /> : null;
}

function ReactionList({ message }: { message: Message }) {
  const account = useAccount();
  const { conversation } = message;
  const isArchived =
    conversation.kind === "topic" && account.channels.get(conversation.channelId)?.is_archived;
  return (
    <div class="reactions">
      {groupReactions(message.reactions).map(({ emoji, userIds }) => (
        <button
          key={emoji.reaction_type + emoji.emoji_code}
          type="button"
          class="reaction"
          title={`${listNames(account, userIds)} reacted with :${emoji.emoji_name}:`}
          aria-pressed={userIds.includes(account.selfId)}
          disabled={isArchived}
          onClick={() => toggleReaction(account, message, emoji)}
        >
          <AccountEmoji emoji={emoji} /> {formatNumber(userIds.length)}
        </button>
      ))}
      {!isArchived && (
        <button
          type="button"
          class="reaction"
          aria-label="Add another reaction"
          onClick={(event) => void pickReaction(account, message, event.currentTarget)}
        >
          <SmilePlus />
        </button>
      )}
    </div>
  );
}
