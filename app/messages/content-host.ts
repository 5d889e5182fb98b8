import type { ContentHost } from "../content/host.ts";
import { download, mediaUrl } from "../media/media-url.ts";

import type { AccountState } from "../state/account-state.ts";

const hosts = new WeakMap<AccountState, ContentHost>();

/** Ties rendered Markdown to an account. It is the same object each time, as `Content` needs. */
export function contentHost(account: AccountState): ContentHost {
  const host = hosts.get(account) ?? {
    origins: [account.login.server, account.stored.realm.peek()?.url ?? []].flat(),
    userId: account.selfId,
    isInGroup: (id) => account.groupIds.has(id),
    mediaUrl: (url) => mediaUrl(account, url),
    openUser: (userId, anchor) =>
      void import("../people/profile.tsx").then(({ openProfile }) =>
        openProfile(account, userId, anchor),
      ),
    download: (url, name) => download(account, url, name),
  };
  hosts.set(account, host);
  return host;
}
