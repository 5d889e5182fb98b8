import type { EventOf, ServerEvent } from "../api/events.ts";
import { toggleIds, withoutIds } from "../model/id-lists.ts";
import { directNarrow, topicNarrow } from "../model/narrow.ts";
import type { UnreadMessage } from "../model/unreads.ts";
import { currentIds } from "../store/coverage.ts";
import { addDoubts, updateState } from "../store/state.ts";
import { addUnreads, takeUnreads } from "../store/unreads.ts";
import type { EventContext } from "./apply-events.ts";

type FlagsEvent = EventOf<"update_message_flags">;

export async function applyFlagsEvent({ tx, selfId }: EventContext, event: FlagsEvent) {
  const { flag, op, messages: ids } = event;
  if (flag === "starred") {
    await updateState(tx, "starredIds", (starred) => toggleIds(starred, ids, op === "add"));
    if (op === "remove") return;
    // Starred may count as current, so what joins it must be so too.
    await addDoubts(tx, withoutIds(ids, await currentIds(tx, ids)));
  } else if (flag === "read") {
    if (op === "remove") await addUnreads(tx, unreadsOf(event, selfId));
    else if (event.all) tx.clear("unreads");
    else await takeUnreads(tx, ids);
  }
}

function unreadsOf({ message_details }: FlagsEvent, selfId: number): UnreadMessage[] {
  return [...message_details].map(([id, { stream_id, topic, user_ids = [], mentioned }]) => ({
    id,
    conversation:
      stream_id === undefined ? directNarrow(user_ids, selfId) : topicNarrow(stream_id, topic),
    isMention: mentioned,
  }));
}

/**
 * The server merges flag events that wait in a queue, and can reorder them: "read A, unread A,
 * read B" arrives as "unread A, read A and B". So a flag that one batch both sets and clears
 * could be either, and must be fetched.
 */
export function idsWithMergedFlags(events: readonly ServerEvent[]): number[] {
  const lastOps = new Map<string, string>();
  const ids: number[] = [];
  for (const event of events) {
    if (event.type !== "update_message_flags") continue;
    if (event.flag !== "read" && event.flag !== "starred") continue;
    for (const id of event.messages) {
      const key: string = `${event.flag}:${id}`;
      if ((lastOps.get(key) ?? event.op) !== event.op) ids.push(id);
      lastOps.set(key, event.op);
    }
  }
  return ids;
}
