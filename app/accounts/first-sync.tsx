import { SECOND } from "../../sw/model/clock.ts";
import { workerFailure } from "../link/keep-alive.ts";
import type { AccountState } from "../state/account-state.ts";
import { useHasLasted } from "../ui/use-has-lasted.ts";
import { AccountPicker } from "./account-picker.tsx";
import "./first-sync.css";
import { Lobby } from "./lobby.tsx";

const SLOW_MS = 5 * SECOND;

/** From login until there is something to show. If that fails, the picker says why. */
export function FirstSync({ account }: { account: AccountState }) {
  const hasStopped = ["failed", "needs-login", "storage-full"].includes(account.status.state);
  return hasStopped ? <AccountPicker /> : <Waiting account={account} />;
}

function Waiting({ account }: { account: AccountState }) {
  const isSlow = useHasLasted(true, SLOW_MS);
  const { realmName, email } = account.login;
  return (
    <Lobby title={realmName} text={email} footer={<a href="#accounts">Your accounts</a>}>
      <div class="first-sync-bar" role="progressbar" aria-label="Loading your organization" />
      <p class="first-sync-text" role="status">
        {workerFailure.value ??
          (isSlow
            ? "Still loading. A large organization can take up to a minute, this one time."
            : "Loading channels, people and unread counts…")}
      </p>
    </Lobby>
  );
}
