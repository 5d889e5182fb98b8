import { useLayoutEffect, useMemo } from "preact/hooks";
import { systemClock } from "../../../sw/model/clock.ts";
import { takingTurns } from "../../../sw/model/turns.ts";
import { askLive } from "../../link/ask.ts";
import type { Box } from "../box.ts";
import { useListener } from "../use-listener.ts";
import { TypingNotifier } from "./notifier.ts";

/** Tells the conversation that the user is typing, if their settings allow. */
export function useTypingNotices(box: Box, field: HTMLTextAreaElement): void {
  const { account, draft } = box;
  const notifier = useMemo(() => {
    // One at a time, or a "stop" could overtake its "start".
    const inTurn = takingTurns();
    return new TypingNotifier(systemClock, (conversation, op) => {
      inTurn(() => askLive(account.id, "setTyping", conversation, op)).catch(() => undefined);
    });
  }, [box]);

  useListener(field, "input", () => {
    const to = box.destination;
    if (typeof to === "string" || field.value === "" || !account.isOnline) return;
    const { send_private_typing_notifications, send_stream_typing_notifications } =
      account.settings;
    const isAllowed =
      to.kind === "direct"
        ? send_private_typing_notifications && to.userIds[0] !== account.selfId
        : send_stream_typing_notifications;
    if (isAllowed) notifier.typed(to, account.realm);
  });

  useLayoutEffect(() => {
    const unsubscribe = draft.content.subscribe((content) => {
      if (content === "") notifier.stop();
    });
    return () => {
      unsubscribe();
      notifier.stop();
    };
  }, [notifier]);
}
