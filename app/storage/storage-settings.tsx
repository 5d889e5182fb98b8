import { useAccount } from "../state/accounts.ts";

export function StorageSettings() {
  return <p>{useAccount().login.realmName}</p>;
}
