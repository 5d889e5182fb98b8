import { useEffect, useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { ask } from "../link/ask.ts";
import { useAccount } from "../state/accounts.ts";

type Outcome = { state: "loading" | "loaded" | "offline" } | { state: "failed"; reason: string };

/** Fetches that have succeeded. Events keep a list current for as long as their queue lives. */
const loaded = new Set<string>();

/** The sidebar and the topic list often want the same channel at once. */
const underway = new Map<string, Promise<void>>();

/** Fetches a channel's whole list of topics into the store, whenever that is possible and due. */
export function useTopicRefresh(channelId: number | undefined): Outcome & { retry: () => void } {
  const account = useAccount();
  const { id: accountId, isOnline, queueId } = account;
  const isLive = account.channels.get(channelId ?? 0)?.isSubscribed;
  const key = [accountId, queueId, channelId, isLive].join();
  const [last, setLast] = useState<Outcome & { key: string }>();
  const outcome = last?.key === key ? last : undefined;
  const isDue = isOnline && !outcome && !loaded.has(key);

  useEffect(() => {
    if (!isDue || channelId === undefined) return undefined;
    let isWanted = true;
    const settle = (result: Outcome) => isWanted && setLast({ ...result, key });
    const request =
      underway.get(key) ??
      ask("loadTopics", { accountId, channelId }).finally(() => underway.delete(key));
    underway.set(key, request);
    request.then(
      () => {
        if (isLive) loaded.add(key);
        settle({ state: "loaded" });
      },
      (error: unknown) => settle({ state: "failed", reason: describeError(error) }),
    );
    return () => void (isWanted = false);
  }, [key, isDue]);

  // A failure is forgotten with the connection, so that coming back online tries again.
  const retry = () => setLast(undefined);
  useEffect(retry, [isOnline && key]);

  if (loaded.has(key)) return { state: "loaded", retry };
  if (isOnline && outcome) return { ...outcome, retry };
  return {
    state: isOnline || account.status.state === "connecting" ? "loading" : "offline",
    retry,
  };
}
