// What to do when an account's saved data cannot be read or shown.
import { CircleAlert, RotateCw } from "lucide-preact";
import { useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { NewerDatabaseError } from "../../sw/store/database.ts";
import { ask } from "../link/ask.ts";
import type { AccountState } from "../state/account-state.ts";
import { whenSaved } from "../state/saving.ts";
import { CopyDiagnostics } from "../status/copy-diagnostics.tsx";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Notice } from "../ui/notice.tsx";
import { openOverlay } from "../ui/overlays.tsx";
import { Lobby } from "./lobby.tsx";
import { UpdateNeeded } from "./storage-failure.tsx";

interface RepairProps {
  account: AccountState;
  error: unknown;
}

export function RepairPage(props: RepairProps) {
  return (
    <Lobby title={titleFor(props.error)} footer={<a href="#accounts">Your accounts</a>}>
      <Repair {...props} />
    </Lobby>
  );
}

export function openRepair(account: AccountState): void {
  const error = account.mirror.failure.peek();
  openOverlay((close) => (
    <Dialog title={titleFor(error)} onClose={close}>
      <Repair account={account} error={error} />
    </Dialog>
  ));
}

function titleFor(error: unknown): string {
  return error instanceof NewerDatabaseError ? "Bulb needs an update" : "Something went wrong";
}

/** It asks first: offline, the cache is all there is to read, and the fault may lie elsewhere. */
function Repair({ account, error }: RepairProps) {
  const [isResetting, setResetting] = useState(false);
  const [failure, setFailure] = useState<string>();
  if (error instanceof NewerDatabaseError) return <UpdateNeeded error={error} />;

  async function reset(): Promise<void> {
    setResetting(true);
    try {
      await whenSaved();
      await ask("resetCache", { accountId: account.id });
      // This page still holds the damaged records in memory.
      location.reload();
    } catch (cause) {
      setFailure(describeError(cause));
      setResetting(false);
    }
  }

  return (
    <>
      <p>
        The copy of {account.login.realmName} on this device may be damaged. Resetting the cache
        downloads it again, which needs a connection. Your drafts and outbox are kept.
      </p>
      {failure !== undefined && (
        <Notice tone="error" icon={CircleAlert}>
          The cache could not be reset: {failure} Logging out and in again rebuilds everything.
        </Notice>
      )}
      <Button variant="primary" block busy={isResetting} onClick={() => void reset()}>
        Reset cache
      </Button>
      <Button block icon={RotateCw} onClick={() => location.reload()}>
        Reload
      </Button>
      <CopyDiagnostics variant="ghost" error={error} />
    </>
  );
}
