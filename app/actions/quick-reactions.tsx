import type { Message } from "../../sw/model/message.ts";
import { AccountEmoji } from "../people/account-emoji.tsx";
import { useAccount } from "../state/accounts.ts";
import { QUICK_REACTIONS } from "./common-emoji.ts";
import "./quick-reactions.css";
import { hasReacted, toggleReaction } from "./react.ts";

export function QuickReactions({ message, onClose }: { message: Message; onClose: () => void }) {
  const account = useAccount();
  return (
    <div class="quick-reactions" role="group" aria-label="Quick reactions">
      {QUICK_REACTIONS.map((emoji) => (
        <button
          type="button"
          aria-pressed={hasReacted(account, message, emoji)}
          onClick={() => {
            onClose();
            toggleReaction(account, message, emoji);
          }}
        >
          <AccountEmoji emoji={emoji} />
        </button>
      ))}
    </div>
  );
}
