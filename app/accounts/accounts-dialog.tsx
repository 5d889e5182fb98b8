import { Inbox, Plus, Settings, SmilePlus } from "lucide-preact";
import { openStatusDialog } from "../people/status-dialog.tsx";
import type { AccountState } from "../state/account-state.ts";
import { accounts } from "../state/device.ts";
import { Dialog } from "../ui/dialog.tsx";
import { openOverlay } from "../ui/overlays.tsx";
import { Row } from "../ui/row.tsx";
import { AccountList } from "./account-list.tsx";

export function openAccounts(account: AccountState): void {
  openOverlay((close) => (
    <Dialog title="Accounts" onClose={close}>
      <AccountList onPick={close} />
      <ul>
        <Row
          leading={<SmilePlus />}
          title="Set your status"
          onClick={() => {
            close();
            openStatusDialog(account);
          }}
        />
        {(accounts.value?.length ?? 0) > 1 && (
          <Row leading={<Inbox />} title="All inboxes" href="#all-inboxes" />
        )}
        <Row leading={<Plus />} title="Add an account" href="#login" />
        <Row leading={<Settings />} title="Settings" href="#settings" />
      </ul>
    </Dialog>
  ));
}
