import { useLayoutEffect, useRef } from "preact/hooks";
import { announce } from "../ui/announce.ts";
import { formatNumber } from "../ui/format-number.ts";
import { unsentIn } from "./rows.ts";
import type { Visit } from "./visit.ts";

/** Scrolls to the end when the user sends, and tells screen readers when someone else does. */
export function useArrivals(visit: Visit): void {
  const { account, narrow, feed } = visit;

  const sentAt = Math.max(0, ...unsentIn(narrow, account).map(({ createdAt }) => createdAt));
  const lastSentAt = useRef(sentAt);
  useLayoutEffect(() => {
    if (sentAt > lastSentAt.current) visit.goTo({ id: Infinity });
    lastSentAt.current = Math.max(sentAt, lastSentAt.current);
  }, [sentAt]);

  // Only what the queue brings is news: paging and rechecking bring none.
  const newestId = useRef(account.stored.queue.peek()?.newestId ?? Infinity);
  const messages = feed.state.value?.stretch.messages;
  useLayoutEffect(() => {
    const news = (messages ?? []).filter(
      ({ id, senderId }) =>
        id > newestId.current &&
        senderId !== account.selfId &&
        !account.muting.mutedUserIds.has(senderId),
    );
    const last = news.at(-1);
    if (!last) return;
    newestId.current = last.id;
    if (!document.hidden)
      announce(
        news.length > 1
          ? `${formatNumber(news.length)} new messages`
          : `New message from ${last.senderName}`,
      );
  }, [messages]);
}
