import { CircleAlert, TriangleAlert } from "lucide-preact";
import { useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { ask } from "../link/ask.ts";
import { ExportButton } from "../outbox/export-button.tsx";
import { summarizeUnsent } from "../outbox/unsent.ts";
import type { AccountState } from "../state/account-state.ts";
import { accounts, loadDevice } from "../state/device.ts";
import { accountParam, navigate } from "../state/location.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Notice } from "../ui/notice.tsx";
import { openOverlay } from "../ui/overlays.tsx";

export function openLogout(account: AccountState): void {
  openOverlay((close) => <LogoutDialog account={account} onClose={close} />);
}

function LogoutDialog({ account, onClose }: { account: AccountState; onClose: () => void }) {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const { realmName, email } = account.login;
  const unsent = summarizeUnsent(account);

  async function logOut(): Promise<void> {
    setBusy(true);
    try {
      await ask("logOut", { accountId: account.id });
    } catch (error) {
      setFailure(describeError(error));
      setBusy(false);
      return;
    }
    await loadDevice();
    if (accountParam.peek() === account.id) {
      navigate(location.pathname + (accounts.peek()?.length ? "#accounts" : ""));
    }
    onClose();
  }

  return (
    <Dialog
      title={`Log out of ${realmName}?`}
      onClose={onClose}
      footer={
        <>
          <Button autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button variant="danger" busy={isBusy} onClick={() => void logOut()}>
            Log out
          </Button>
        </>
      }
    >
      <p>Everything that this device holds for {email} is removed. Zulip keeps its own copy.</p>
      {unsent && (
        <Notice tone="warning" icon={TriangleAlert} action={<ExportButton account={account} />}>
          <strong>You would lose {unsent}.</strong>
        </Notice>
      )}
      {failure !== undefined && (
        <Notice tone="error" icon={CircleAlert}>
          Logging out did not finish: {failure} Try again.
        </Notice>
      )}
    </Dialog>
  );
}
