import { AccountGate } from "../accounts/account-gate.tsx";
import { AccountContext, currentAccount } from "../state/accounts.ts";
import { accounts, storageFailure } from "../state/device.ts";
import { hash } from "../state/location.ts";
import { lazy } from "../ui/lazy.tsx";
import { Overlays } from "../ui/overlays.tsx";
import { Frame } from "./frame.tsx";

const Login = lazy(async () => (await import("../login/login.tsx")).Login);
const AccountPicker = lazy(
  async () => (await import("../accounts/account-picker.tsx")).AccountPicker,
);

const StorageFailure = lazy(
  async () => (await import("../accounts/storage-failure.tsx")).StorageFailure,
);

export function App() {
  return (
    <AccountContext.Provider value={currentAccount.value}>
      <Screen />
      <Overlays />
    </AccountContext.Provider>
  );
}

/** The address is left as it is throughout, so a link waits here until it can be followed. */
function Screen() {
  if (!accounts.value) return storageFailure.value ? <StorageFailure /> : null;
  if (accounts.value.length === 0 || hash.value === "#login") return <Login />;
  const account = currentAccount.value;
  if (!account || hash.value === "#accounts") return <AccountPicker />;
  return (
    <AccountGate key={account.id} account={account}>
      <Frame />
    </AccountGate>
  );
}
