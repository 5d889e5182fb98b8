// What a window does for notifications in the background.
import { computed, effect, signal, untracked } from "@preact/signals";
import { MINUTE } from "../../sw/model/clock.ts";
import { isConversation } from "../../sw/model/narrow.ts";
import { viewingLock, type OpenRequest } from "../../sw/protocol.ts";
import { tell } from "../link/ask.ts";
import { currentNarrow } from "../shell/current-route.ts";
import { currentAccount, stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { navigate } from "../state/location.ts";
import { connectRelays, problems } from "./connect.ts";
import { owesRemoval, permission } from "./state.ts";

export function startNotifications(): void {
  followTaps();
  publishView();
  keepBadge();
  keepRelaysInformed();
}

function followTaps(): void {
  navigator.serviceWorker.addEventListener("message", ({ data, ports }) => {
    const request = data as Partial<OpenRequest> | null;
    if (request?.type !== "open" || !request.url) return;
    navigate(request.url);
    ports[0]?.postMessage(true);
  });
  navigator.serviceWorker.startMessages();
}

/** The conversation in view does not notify. */
function publishView(): void {
  const isVisible = signal(!document.hidden);
  document.addEventListener("visibilitychange", () => (isVisible.value = !document.hidden));
  const lockName = computed(() => {
    const [account, narrow] = [currentAccount.value, currentNarrow.value];
    const isShown = isVisible.value && account && narrow && isConversation(narrow);
    return isShown ? viewingLock(account.id, narrow) : undefined;
  });
  effect(() => {
    if (lockName.value === undefined) return undefined;
    let release: (() => void) | undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    void navigator.locks.request(lockName.value, { mode: "shared" }, () => released);
    return release;
  });
}

function keepBadge(): void {
  if (!("setAppBadge" in navigator)) return;
  const total = computed(() =>
    accounts.value?.reduce((sum, account) => sum + stateOf(account).counts.total, 0),
  );
  effect(() => {
    // It is refused where the app is not installed or may not notify, which is no fault.
    if (total.value !== undefined) navigator.setAppBadge(total.value).catch(() => undefined);
  });
}

function keepRelaysInformed(): void {
  const logins = computed(() => accounts.value?.map(({ apiKey }) => apiKey).join());
  effect(() => {
    if (logins.value && permission.value === "granted") void untracked(connectRelays);
  });
  effect(() => {
    if (owesRemoval.value) tell("leaveRelays", {});
  });

  const retry = () => {
    if (owesRemoval.peek()) tell("leaveRelays", {});
    if ([...problems.peek().values()].some((each) => each.isUnreachable)) void connectRelays();
  };
  addEventListener("online", retry);
  setInterval(retry, MINUTE);
}
