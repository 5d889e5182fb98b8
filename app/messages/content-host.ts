import type { ContentHost } from "../content/host.ts";
import type { AccountState } from "../state/account-state.ts";

const hosts = new WeakMap<AccountState, ContentHost>();

/** Ties rendered Markdown to an account. It is the same object each time, as `Content` needs. */
export function contentHost(account: AccountState): ContentHost {
  const host = hosts.get(account) ?? {
    origins: [account.login.server],
    userId: account.selfId,
    isInGroup: (id) => account.groupIds.has(id),
    mediaUrl: (url) => url,
    openUser: () => undefined,
    download: (url) => void open(url),
  };
  hosts.set(account, host);
  return host;
}
