// Changing what is scheduled, whether or not the server has heard of it yet.
import type { Action } from "../../sw/model/intents.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import { enqueue } from "../../sw/store/intents.ts";
import { discardIntent } from "../../sw/store/revise-intents.ts";
import type { Tx } from "../../sw/store/schema.ts";
import { stamp } from "../state/account-state.ts";
import type { Entry, MessageEntry, ReminderEntry } from "./entries.ts";

/** Takes back the entry's pending change, and queues what `next` gives in its place. */
async function replace(
  tx: Tx,
  { serverId, intent }: Entry,
  next: (serverId: number | undefined) => Action | undefined,
) {
  const isTakenBack = intent && (await discardIntent(tx, intent.id));
  if (serverId === undefined && !isTakenBack)
    throw new Error("It is on its way to the server. Try again in a moment.");
  const action = next(serverId);
  if (action) await enqueue(tx, action, stamp());
}

export function editScheduled(
  tx: Tx,
  entry: MessageEntry,
  changes: { content: string; deliverAt: number },
) {
  const schedule = { conversation: entry.conversation, ...changes };
  return replace(tx, entry, (scheduledId) =>
    scheduledId === undefined
      ? { kind: "schedule", ...schedule }
      : { kind: "reschedule", scheduledId, ...schedule },
  );
}

/** Its text goes back to the conversation's draft. */
export async function cancelScheduled(tx: Tx, entry: MessageEntry): Promise<void> {
  await replace(tx, entry, (scheduledId) =>
    scheduledId === undefined ? undefined : { kind: "unschedule", scheduledId },
  );
  await mergeIntoDraft(tx, {
    narrow: entry.conversation,
    topic: "",
    content: entry.content,
    savedAt: Date.now(),
  });
}

export function cancelReminder(tx: Tx, entry: ReminderEntry): Promise<void> {
  return replace(tx, entry, (reminderId) =>
    reminderId === undefined ? undefined : { kind: "unremind", reminderId },
  );
}
