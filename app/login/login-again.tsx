import { useSignal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { AccountState } from "../state/account-state.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { openOverlay, toast } from "../ui/overlays.tsx";
import { CredentialsForm } from "./credentials-form.tsx";
import { findOrganization, type Organization } from "./steps.ts";
import { ProblemNotice, useAttempt } from "./use-attempt.tsx";

/** In a dialog, so that the view behind it stays as the user left it. */
export function openLoginAgain(account: AccountState): void {
  openOverlay((close) => <LoginAgain account={account} onClose={close} />);
}

function LoginAgain({ account, onClose }: { account: AccountState; onClose: () => void }) {
  const { server, realmName } = account.login;
  const [reason] = useState(account.status.reason);
  const [organization, setOrganization] = useState<Organization>();
  const email = useSignal(account.login.email);
  const prefersKey = useSignal(false);
  const { attempt, problem } = useAttempt<"address">();
  const find = () => attempt("address", () => findOrganization(server).then(setOrganization));
  useEffect(find, []);

  function finish(accountId: string): void {
    onClose();
    if (accountId !== account.id)
      toast("That is another account, so it was added beside this one.");
  }

  return (
    <Dialog title={`Log in to ${realmName} again`} onClose={onClose}>
      <p>
        The server no longer accepts this login{reason && ` (${reason})`}. Your history, drafts and
        outbox are kept.
      </p>
      <ProblemNotice problem={problem} />
      {organization ? (
        <CredentialsForm {...{ organization, email, prefersKey }} onDone={finish} />
      ) : (
        <Button block busy={!problem} onClick={find}>
          {problem ? "Try again" : "Connecting…"}
        </Button>
      )}
    </Dialog>
  );
}
