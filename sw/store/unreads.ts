import { keyFromNarrow, type NarrowKey } from "../model/narrow.ts";
import { isEqual } from "../model/equal.ts";
import {
  listUnreads,
  withoutUnreads,
  withUnread,
  type UnreadMessage,
  type Unreads,
} from "../model/unreads.ts";
import type { Tx } from "./schema.ts";

export async function addUnreads(tx: Tx, messages: readonly UnreadMessage[]): Promise<void> {
  for (const message of messages) {
    const key = keyFromNarrow(message.conversation);
    tx.put("unreads", key, withUnread(await tx.get("unreads", key), message));
  }
}

/**
 * Removes these messages from the unreads, and returns those that were unread.
 * Events give only ids, so it looks where stored messages say, and everywhere if that fails.
 */
export async function takeUnreads(tx: Tx, ids: readonly number[]): Promise<UnreadMessage[]> {
  const sought = new Set(ids);
  const taken: UnreadMessage[] = [];
  const takeFrom = (records: Unreads[]) => {
    for (const unreads of records) {
      const rest = withoutUnreads(unreads, sought);
      if (rest === unreads) continue;
      taken.push(...listUnreads({ ...unreads, ids: unreads.ids.filter((id) => sought.has(id)) }));
      tx.put("unreads", keyFromNarrow(unreads.conversation), rest);
    }
  };
  const stored = await tx.getMany("messages", sought);
  takeFrom(
    await tx.getMany("unreads", new Set(stored.map(({ conversationKey }) => conversationKey))),
  );
  if (taken.length < sought.size) takeFrom(await tx.listAll("unreads"));
  return taken;
}

/** Replaces the unreads, writing only the conversations that changed. */
export async function replaceUnreads(tx: Tx, all: ReadonlyMap<NarrowKey, Unreads>): Promise<void> {
  for (const { conversation } of await tx.listAll("unreads")) {
    if (!all.has(keyFromNarrow(conversation))) tx.delete("unreads", keyFromNarrow(conversation));
  }
  for (const [key, unreads] of all) {
    if (!isEqual(await tx.get("unreads", key), unreads)) tx.put("unreads", key, unreads);
  }
}
