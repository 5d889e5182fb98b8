import type { Emoji } from "../../sw/api/messages.ts";
import { overlayStatus } from "../../sw/model/overlay.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { AccountEmoji } from "./account-emoji.tsx";

/** Someone's status; the user's own includes a change that is still on its way. */
export function statusOf(account: AccountState, userId: number): { text: string; emoji?: Emoji } {
  const stored = account.people.get(userId)?.status;
  const status = userId === account.selfId ? overlayStatus(stored, account.intents) : stored;
  const { status_text: text = "", emoji_name, emoji_code = "", reaction_type = "" } = status ?? {};
  return { text, emoji: emoji_name ? { emoji_name, emoji_code, reaction_type } : undefined };
}

/** The emoji that stands beside the name of someone who has set a status. */
export function StatusEmoji({ userId }: { userId: number }) {
  const { text, emoji } = statusOf(useAccount(), userId);
  if (!emoji) return null;
  return (
    <span class="status-emoji" title={text || undefined}>
      <AccountEmoji emoji={emoji} />
    </span>
  );
}
