import type { Narrow } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";

/**
 * Whether the channel or the people of a narrow exist, as far as the user may know.
 * People count as known while they are being read, which spares a conversation that wait.
 */
export function isKnown(account: AccountState, narrow: Narrow): boolean {
  if ("channelId" in narrow) return account.channels.has(narrow.channelId);
  if (narrow.kind !== "direct") return true;
  return narrow.userIds.every((id) => account.people.get(id) ?? !account.people.hasRead(id));
}
