import type { AccountState } from "../state/account-state.ts";
import { Spinner } from "../ui/spinner.tsx";
import { Lobby } from "./lobby.tsx";

export function FirstSync({ account }: { account: AccountState }) {
  return (
    <Lobby title={account.login.realmName}>
      <Spinner label="Connecting" />
    </Lobby>
  );
}
