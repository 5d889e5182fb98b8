import type { Narrow } from "../../sw/model/narrow.ts";
import type { AccountState } from "./account-state.ts";

/** The address in the organization's own web app, which every Zulip client can open. */
export function publicLink(account: AccountState, narrow: Narrow, near?: number): string {
  return `${account.realm.url ?? account.login.server}/${account.href(narrow, near)}`;
}
