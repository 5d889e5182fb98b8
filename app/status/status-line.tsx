import { useAccount } from "../state/accounts.ts";

export function StatusLine() {
  return <p role="status">{useAccount().status.state}</p>;
}
