import { isSameNarrow, type TopicNarrow } from "../../sw/model/narrow.ts";
import type { ActionOf } from "../../sw/model/intents.ts";
import { pendingActions } from "../../sw/model/overlay.ts";
import { anchorOf } from "../../sw/store/drafts.ts";
import { broadcast } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";
import { tryAct } from "../state/try-write.ts";
import { toast } from "../ui/overlays.tsx";

type Move = Omit<ActionOf<"move">, "kind" | "messageId"> & { messageId?: number };

/** Queues a move; one of a whole topic needs no `messageId`. Gives whether it was stored. */
export async function move(account: AccountState, request: Move): Promise<boolean> {
  const { conversation: from, to, mode } = request;
  const messageId = request.messageId ?? (await anyMessageIn(account, from));
  if (messageId === undefined) {
    toast("The server has no message in this topic yet.", { tone: "error" });
    return false;
  }
  if (!(await tryAct(account, { ...request, kind: "move", messageId }))) return false;
  // Views and compose boxes follow now, and not when the server confirms, which may be days later.
  if (mode === "change_all") broadcast({ type: "moved", accountId: account.id, from, to });
  return true;
}

/** The API names a topic by one of its messages. A move that still waits may have brought it. */
async function anyMessageIn(account: AccountState, topic: TopicNarrow) {
  const arrival = pendingActions(account.intents, "move").findLast(({ to }) =>
    isSameNarrow(to, topic),
  );
  return arrival?.messageId ?? account.db.read((tx) => anchorOf(tx, topic));
}
