import type { AccountState } from "../state/account-state.ts";

/**
 * The address from which the page can load a file on the account's server, given its path or URL.
 * The worker answers it, with the credentials that the page never sees. Other URLs pass through.
 */
export function mediaUrl(account: AccountState, url: string): string {
  const { server } = account.login;
  const { href, origin, pathname, search } = new URL(url, server);
  const isOwn = origin === server || origin === account.stored.realm.peek()?.url;
  // The image proxy needs no credentials, and the gateway does not forward it.
  if (!isOwn || pathname.startsWith("/external_content/")) return href;
  return new URL(`media/${account.id}${pathname}${search}`, document.baseURI).href;
}

/** Saves an upload, or tells the user why it cannot. */
export function download(account: AccountState, url: string, name: string): void {
  void import("./save-upload.ts").then(({ saveUpload }) => saveUpload(account, url, name));
}
