import type { SearchContext } from "../../sw/model/search-filter.ts";
import type { AccountState } from "../state/account-state.ts";

/** An account as it is now, for a query to be read against. */
export function searchContext(account: AccountState): SearchContext {
  const { selfId, channels, muting, starredIds, unreads } = account;
  return {
    featureLevel: account.realm.zulip_feature_level,
    selfId,
    channels,
    muting,
    starredIds,
    unreads,
    people: () => account.people.everyone,
  };
}
