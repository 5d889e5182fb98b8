// What can happen to an intent once it is queued.
import { isChangeable, isKind, type Action, type Intent } from "../model/intents.ts";
import { isSameNarrow, keyFromNarrow, type TopicNarrow } from "../model/narrow.ts";
import { anchorOf, moveDraft } from "./drafts.ts";
import { readIntents, type Stamp } from "./intents.ts";
import type { Tx } from "./schema.ts";

/** Takes an intent back, and returns it. One that may have reached the server stays. */
export async function discardIntent(tx: Tx, id: string): Promise<Intent | undefined> {
  const intent = await tx.get("intents", id);
  if (!intent || !isChangeable(intent)) return undefined;
  tx.delete("intents", id);
  return intent;
}

/**
 * Queues an intent again in its old place, with `action` if the user changed it. Retrying an
 * edit that met a conflict overwrites the other edit. Returns false if it is too late.
 */
export async function retryIntent(tx: Tx, id: string, stamp: Stamp, action?: Action) {
  const intent = await discardIntent(tx, id);
  if (!intent) return false;
  let next = action ?? intent.action;
  if (next.kind === "edit" && intent.refusal?.cause === "conflict")
    next = { ...next, base: undefined };
  if (next.kind === "send" && isKind(intent, "send")) {
    const hasMoved = !isSameNarrow(next.conversation, intent.action.conversation);
    next = {
      ...next,
      anchorId: hasMoved ? await anchorOf(tx, next.conversation) : intent.action.anchorId,
    };
  }
  // Under a new id, so that a late echo of the old text is not taken for this one.
  const { order, queueId } = intent;
  tx.put("intents", stamp.id, { ...stamp, order, queueId, action: next, state: "waiting" });
  return true;
}

/** Takes the draft and the intents of a topic along when the whole of it moves. */
export async function followMove(tx: Tx, from: TopicNarrow, to: TopicNarrow): Promise<void> {
  const isInTopic = ({ action }: Intent) =>
    "conversation" in action && keyFromNarrow(action.conversation) === keyFromNarrow(from);
  for (const intent of (await readIntents(tx)).filter(isInTopic)) {
    const { action } = intent;
    if (!("conversation" in action)) continue;
    // A move keeps its source, or it would take along whatever is in the new place already.
    if (action.kind !== "move") {
      tx.put("intents", intent.id, { ...intent, action: { ...action, conversation: to } });
    }
    // This is the user's own move. Whatever they wrote in the old topic after it is meant for there.
    else if (action.mode === "change_all" && isSameNarrow(action.to, to)) return;
  }
  await moveDraft(tx, from, to);
}
