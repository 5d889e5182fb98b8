import { ChevronsUpDown } from "lucide-preact";
import { stateOf, useAccount } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Badge } from "../ui/badge.tsx";
import { classes } from "../ui/classes.ts";
import "./account-switcher.css";
import { realmIconUrl } from "./realm-icon.ts";

/** Names the organization and opens the list of accounts. `compact` shows only its icon. */
export function AccountSwitcher({ compact }: { compact?: boolean }) {
  const account = useAccount();
  const { id, server, realmName, realmIcon, fullName } = account.login;
  const others = (accounts.value ?? []).filter((other) => other.id !== id).map(stateOf);
  return (
    <button
      type="button"
      class={classes("account-switcher", compact && "account-switcher-compact")}
      aria-haspopup="dialog"
      onClick={() =>
        void import("./accounts-dialog.tsx").then((dialog) => dialog.openAccounts(account))
      }
    >
      <Avatar name={realmName} src={realmIconUrl(server, realmIcon)} size={compact ? 28 : 32} />
      <span class="visually-hidden">Switch account: </span>
      <span class={compact ? "visually-hidden" : "account-switcher-text"}>
        <strong class="truncate">{realmName}</strong> <span class="truncate">{fullName}</span>
      </span>
      <Badge
        count={others.reduce((sum, { counts }) => sum + counts.total, 0)}
        label="unread in other accounts"
      />
      {!compact && <ChevronsUpDown />}
    </button>
  );
}
