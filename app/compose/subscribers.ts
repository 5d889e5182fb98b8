// A channel's subscribers. A register leaves them out, so they are fetched when a mention needs them.
import { signal, type Signal } from "@preact/signals";
import { askLive } from "../link/ask.ts";
import { onNotice } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";

interface Subscribers {
  /** `undefined` while they are not known. */
  ids: Signal<ReadonlySet<number> | undefined>;
  /** Settles when the request has ended, in whatever way. */
  fetched?: Promise<unknown>;
  /** The event queue that has kept `ids` current since they were asked for. */
  queueId?: string | undefined;
}

const known = new Map<string, Subscribers>();

onNotice((notice) => {
  if (notice.type !== "live") return;
  for (const event of notice.events) {
    if (event.type !== "subscription") continue;
    for (const channelId of event.stream_ids) {
      const ids = known.get(`${notice.accountId}:${channelId}`)?.ids;
      if (!ids?.value) continue;
      const others = [...ids.value].filter((id) => !event.user_ids.includes(id));
      ids.value = new Set(event.op === "peer_add" ? [...others, ...event.user_ids] : others);
    }
  }
});

export function subscribersOf(account: AccountState, channelId: number): Subscribers {
  const key = `${account.id}:${channelId}`;
  const entry: Subscribers = known.get(key) ?? { ids: signal() };
  known.set(key, entry);
  if (!account.isOnline) {
    // A request that failed is made again once the connection is back.
    if (!entry.ids.peek()) entry.queueId = undefined;
  } else if (entry.queueId !== account.queueId) {
    entry.queueId = account.queueId;
    entry.fetched = askLive(account.id, "getSubscribers", channelId).then(
      (ids) => (entry.ids.value = new Set(ids)),
      () => undefined,
    );
  }
  return entry;
}
