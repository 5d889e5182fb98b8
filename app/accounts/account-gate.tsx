import type { ComponentChildren } from "preact";
import type { AccountState } from "../state/account-state.ts";
import { lazy } from "../ui/lazy.tsx";

const FirstSync = lazy(async () => (await import("./first-sync.tsx")).FirstSync);

/** Shows `children` once the account has data, and until then why it has none. */
export function AccountGate(props: { account: AccountState; children: ComponentChildren }) {
  const { account, children } = props;
  return account.hasData ? children : <FirstSync account={account} />;
}
