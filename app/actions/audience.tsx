// Who has read a message, and who has reacted to it.
import { EyeOff } from "lucide-preact";
import type { Message } from "../../sw/model/message.ts";
import { askLive } from "../link/ask.ts";
import { AccountEmoji } from "../people/account-emoji.tsx";
import { PeopleList } from "../people/people-list.tsx";
import type { AccountState } from "../state/account-state.ts";
import { openDialog } from "../state/open-dialog.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatNumber } from "../ui/format-number.ts";
import "./dialogs.css";
import { LiveDialog } from "./live-dialog.tsx";
import { groupReactions } from "./react.ts";

const RECEIPTS_NOTE = "People who keep their read receipts private are not listed.";

function countPeople({ length }: readonly number[]): string {
  return length === 1 ? "1 person" : `${formatNumber(length)} people`;
}

export function openReadReceipts(account: AccountState, { id }: Message): void {
  const load = () => askLive(account.id, "getReadReceipts", id);
  openDialog(account, (close) => (
    <LiveDialog title="Read receipts" load={load} onClose={close}>
      {(userIds) =>
        userIds.length === 0 ? (
          <EmptyState icon={EyeOff} title="Nobody has read this yet" text={RECEIPTS_NOTE} />
        ) : (
          <section>
            <h3 class="action-heading">Read by {countPeople(userIds)}</h3>
            <PeopleList userIds={userIds} />
            <p class="action-note">{RECEIPTS_NOTE}</p>
          </section>
        )
      }
    </LiveDialog>
  ));
}

export function openReactors(account: AccountState, { reactions }: Message): void {
  openDialog(account, (close) => (
    <Dialog title="Who reacted" onClose={close}>
      {groupReactions(reactions).map(({ emoji, userIds }) => (
        <section>
          <h3 class="action-heading">
            <AccountEmoji emoji={emoji} /> {countPeople(userIds)}
          </h3>
          <PeopleList userIds={userIds} />
        </section>
      ))}
    </Dialog>
  ));
}
