import { Bot } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { StatusEmoji } from "../people/status-emoji.tsx";
import { UserAvatar } from "../people/user-avatar.tsx";
import { userName } from "../people/user-name.ts";
import { useAccount } from "../state/accounts.ts";
import { contentHost } from "./content-host.ts";

interface SenderProps {
  userId: number;
  /** As of sending. */
  name?: string;
  /** A row that goes on from the one above names its sender for screen readers only. */
  isHead: boolean;
  /** The time, and the marks beside it. */
  children?: ComponentChildren;
}

export function Sender({ userId, name, isHead, children }: SenderProps) {
  const account = useAccount();
  const fullName = userName(account, userId, name);
  return (
    <div class="message-head">
      {isHead ? (
        <button
          type="button"
          class="message-sender"
          onClick={({ currentTarget }) => contentHost(account).openUser(userId, currentTarget)}
        >
          <span class="message-avatar" aria-hidden="true">
            <UserAvatar userId={userId} name={fullName} />
          </span>
          <bdi class="truncate">{fullName}</bdi>
          {account.people.get(userId)?.is_bot && <Bot role="img" aria-label="Bot" />}
          <StatusEmoji userId={userId} />
        </button>
      ) : (
        <span class="visually-hidden">{fullName}</span>
      )}
      {children}
    </div>
  );
}
