import type { Conversation } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";

export function review(
  account: AccountState,
  message: { conversation: Conversation; content: string },
) {
  return Promise.resolve(!!account && !!message);
}
