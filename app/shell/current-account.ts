import { effect, untracked } from "@preact/signals";
import { remember } from "../link/remembered.ts";
import { currentAccount } from "../state/accounts.ts";
import { preferences, setPreferences } from "../state/device.ts";
import { accountHref, accountParam, navigate } from "../state/location.ts";
import { hasPainted } from "../ui/first-paint.ts";
import { twentyFourHour } from "../ui/format.ts";
import { warmUp } from "../ui/warm-up.ts";
import { routeAt } from "./current-route.ts";

/** Ties this tab to the account that it shows, and makes that the one a new tab opens. */
export function followCurrentAccount(): void {
  effect(() => {
    const account = currentAccount.value;
    if (!account || accountParam.value !== undefined || !hasPainted.value) return;
    // Without an id in its address, a tab would change accounts whenever another tab did.
    const query = new URLSearchParams(location.search);
    const rest = query.size > 0 ? `&${query.toString()}` : "";
    navigate(accountHref(account.id) + rest + location.hash, { replace: true });
  });

  // This joins the account's first read, after which the page has nothing to do but wait.
  effect(() => {
    const stop = currentAccount.value?.mirror.watch(() => {
      stop?.();
      warmUp();
      return Promise.resolve(undefined);
    });
  });

  effect(() => {
    if (currentAccount.value) untracked(rememberAccount);
  });
  addEventListener("focus", rememberAccount);

  effect(() => {
    const account = currentAccount.value;
    if (!account?.hasData) return;
    twentyFourHour.value = account.settings.twenty_four_hour_time;
    // The next start must choose its first view's code before it can read this.
    if (hasPainted.value) remember("home-is-feed", routeAt(account, "").kind === "narrow");
  });
}

function rememberAccount(): void {
  const id = currentAccount.value?.id;
  if (id === undefined || id === preferences.value.lastAccountId) return;
  // Failing to remember costs only a switch at the next start.
  setPreferences({ lastAccountId: id }).catch(() => undefined);
}
