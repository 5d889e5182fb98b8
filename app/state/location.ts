// The URL is the navigation state. These signals mirror it, and nothing else holds it.
import { batch, signal } from "@preact/signals";

export const hash = signal("");

/** `?account=`, which lets tabs show different accounts. */
export const accountParam = signal<string>();

function readLocation(): void {
  batch(() => {
    hash.value = location.hash;
    accountParam.value = new URLSearchParams(location.search).get("account") ?? undefined;
  });
}

readLocation();
addEventListener("popstate", readLocation);
addEventListener("hashchange", readLocation);

/** The address of a view in an account. */
export function accountHref(accountId: string, fragment = ""): string {
  return `?${new URLSearchParams({ account: accountId }).toString()}${fragment}`;
}

/** Goes to a fragment, or to an `accountHref`, without loading the page again. */
export function navigate(href: string, { replace = false } = {}): void {
  const oldURL = location.href;
  const newURL = new URL(href, oldURL).href;
  if (newURL === oldURL) return;
  if (replace) history.replaceState(history.state, "", newURL);
  else history.pushState(null, "", newURL);
  readLocation();
  // As for a link, so that whatever closes on navigation does.
  if (replace) return;
  dispatchEvent(new PopStateEvent("popstate"));
  dispatchEvent(new HashChangeEvent("hashchange", { oldURL, newURL }));
}
