import { listUnreads, type Unreads } from "../../sw/model/unreads.ts";
import type { AccountState } from "../state/account-state.ts";
import { reportFailure } from "../state/try-write.ts";
import { formatNumber } from "../ui/format-number.ts";
import { toast } from "../ui/overlays.tsx";

/** Marks exactly the unreads that the user was shown, and offers to undo it. */
export function markRead(account: AccountState, unreads: readonly Unreads[]): void {
  const messages = unreads.flatMap(listUnreads);
  const undo = () => void account.act({ kind: "unread", messages }).catch(reportFailure);
  account
    .act({ kind: "read", messageIds: messages.map(({ id }) => id).sort((a, b) => a - b) })
    .then(() =>
      toast(`Marked ${formatNumber(messages.length)} as read.`, {
        action: { label: "Undo", run: undo },
      }),
    )
    .catch(reportFailure);
}
