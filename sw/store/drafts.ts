import {
  channelIdOf,
  isSameNarrow,
  keyFromNarrow,
  type Conversation,
  type TopicNarrow,
} from "../model/narrow.ts";
import { mergeTexts, strip } from "../model/text.ts";
import { isResolveMove } from "../model/topics.ts";
import type { Draft, Tx } from "./schema.ts";

/** A draft with nothing in it is removed. */
export async function saveDraft(tx: Tx, draft: Draft): Promise<void> {
  const key = keyFromNarrow(draft.narrow);
  const isEmpty = strip(draft.content) === "" && strip(draft.topic) === "";
  const anchorId = draft.narrow.kind === "topic" ? await anchorOf(tx, draft.narrow) : undefined;
  tx.put("drafts", key, isEmpty ? undefined : { ...draft, anchorId: anchorId ?? draft.anchorId });
}

/** Adds to whatever draft the conversation has, so that neither text is lost. */
export async function mergeIntoDraft(tx: Tx, draft: Draft): Promise<void> {
  const present = await tx.get("drafts", keyFromNarrow(draft.narrow));
  await saveDraft(tx, {
    ...draft,
    topic: draft.topic || (present?.topic ?? ""),
    content: mergeTexts(present?.content ?? "", draft.content),
  });
}

/** The newest message known in a topic. It finds the topic again after a move that was missed. */
export async function anchorOf(tx: Tx, conversation: Conversation): Promise<number | undefined> {
  if (channelIdOf(conversation) === undefined) return undefined;
  return (await tx.get("conversations", keyFromNarrow(conversation)))?.lastId;
}

/** Takes a topic's draft along when the whole topic moves. */
export async function moveDraft(tx: Tx, from: TopicNarrow, to: TopicNarrow): Promise<void> {
  const draft = await tx.get("drafts", keyFromNarrow(from));
  if (!draft) return;
  tx.delete("drafts", keyFromNarrow(from));
  const isQuiet = isResolveMove(from, to) || isSameNarrow(from, to);
  await mergeIntoDraft(tx, { ...draft, narrow: to, movedFrom: isQuiet ? draft.movedFrom : from });
}
