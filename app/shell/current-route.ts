import { computed } from "@preact/signals";
import { LEVEL } from "../../sw/api/levels.ts";
import { isEqual } from "../../sw/model/equal.ts";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount } from "../state/accounts.ts";
import { preferences } from "../state/device.ts";
import { hash } from "../state/location.ts";
import { parseRoute, type Route } from "./route.ts";

/** What a fragment means in an account. */
export function routeAt(account: AccountState, fragment: string): Route {
  return parseRoute(fragment, preferences.value.homeView ?? account.settings.web_home_view, {
    selfId: account.selfId,
    hasEmptyTopic: account.realm.zulip_feature_level >= LEVEL.emptyTopic,
    channelIdByName(name) {
      const wanted = name.toLowerCase();
      const channels = [...account.channels.values()];
      return channels.find((channel) => channel.name.toLowerCase() === wanted)?.stream_id;
    },
  });
}

let previous: Route | undefined;

/** The route of this tab, once its account has data. Equal routes are one object. */
export const currentRoute = computed(() => {
  const account = currentAccount.value;
  if (!account?.hasData) return undefined;
  const route = routeAt(account, hash.value);
  if (!isEqual(route, previous)) previous = route;
  return previous;
});

/** The list of messages in view, if one is. */
export const currentNarrow = computed(() => {
  const route = currentRoute.value;
  return route?.kind === "narrow" ? route.narrow : undefined;
});
