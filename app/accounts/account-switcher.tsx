import { useAccount } from "../state/accounts.ts";

export function AccountSwitcher(_: { compact?: boolean }) {
  return <a href="#accounts">{useAccount().login.realmName}</a>;
}
