import { useAccount } from "../state/accounts.ts";

export function OutboxView() {
  return <p>{useAccount().intents.length} changes are waiting.</p>;
}
