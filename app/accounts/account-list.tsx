import { CircleAlert, LogOut } from "lucide-preact";
import { tell } from "../link/ask.ts";
import { openLoginAgain } from "../login/login-again.tsx";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount, stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { accountHref, navigate } from "../state/location.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { isPlainClick } from "../ui/plain-click.ts";
import { Row } from "../ui/row.tsx";
import "./account-list.css";
import { openLogout } from "./logout.tsx";
import { realmIconUrl } from "./realm-icon.ts";

interface AccountListProps {
  /** The view to open in the account that is picked. */
  fragment?: string;
  onPick?: () => void;
}

/** Every account on the device, with its unreads, its trouble if it has any, and a way out. */
export function AccountList(props: AccountListProps) {
  return (
    <ul class="account-list">
      {accounts.value?.map((login) => (
        <AccountRow key={login.id} account={stateOf(login)} {...props} />
      ))}
    </ul>
  );
}

function AccountRow({ account, fragment, onPick }: AccountListProps & { account: AccountState }) {
  const { id, server, email, realmName, realmIcon } = account.login;
  const href = accountHref(id, fragment);
  const freshness = freshnessOf(account);
  const hasNamesake = accounts.value?.some(
    (other) => other.realmName === realmName && other.server !== server,
  );

  function pick(event: MouseEvent): void {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    navigate(href);
    onPick?.();
  }

  return (
    <li>
      <Row
        as="div"
        href={href}
        onClick={pick}
        current={account === currentAccount.value && account.hasData}
        leading={<Avatar name={realmName} src={realmIconUrl(server, realmIcon)} />}
        title={realmName}
        detail={
          <>
            <span class="truncate">{email}</span>
            {hasNamesake && <span class="truncate">{new URL(server).host}</span>}
            {freshness && <span class="account-freshness truncate">{freshness}</span>}
          </>
        }
        trailing={
          <Badge
            count={account.counts.total}
            mention={account.counts.mentions > 0}
            muted={!account.isOnline}
          />
        }
        actions={
          <IconButton
            icon={LogOut}
            label={`Log out of ${realmName}`}
            aria-description={email}
            onClick={() => openLogout(account)}
          />
        }
      />
      <Trouble account={account} />
    </li>
  );
}

/** No badge would pass for "nothing new", so a count that may be behind says so. */
function freshnessOf({ status, hasData, intents }: AccountState): string | undefined {
  if (status.state === "connecting" && status.reason === undefined) return "Connecting…";
  if (status.state === "updating") return "Updating…";
  if (status.state !== "current") return hasData ? "Out of date" : "Not loaded yet";
  return intents.some(({ state }) => state === "refused") ? "A change was refused" : undefined;
}

function Trouble({ account }: { account: AccountState }) {
  const { state, reason = "" } = account.status;
  if (state === "needs-login") {
    const action = (
      <Button small onClick={() => openLoginAgain(account)}>
        Log in again
      </Button>
    );
    return (
      <Notice tone="warning" icon={CircleAlert} action={action}>
        The server no longer accepts this login.
      </Notice>
    );
  }
  if (state !== "failed" && state !== "storage-full") return null;
  const retry = () => tell("wake", { accountId: account.id, force: true });
  const action = (
    <Button small onClick={retry}>
      Retry
    </Button>
  );
  return (
    <Notice tone="error" icon={CircleAlert} action={action}>
      {state === "failed" ? reason : "This device has no room left. Free some space."}
    </Notice>
  );
}
