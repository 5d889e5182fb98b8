import type { EventOf } from "../api/events.ts";
import { isKind } from "../model/intents.ts";
import type { Message } from "../model/message.ts";
import { enqueue, readIntents } from "../store/intents.ts";
import type { EventContext } from "./apply-events.ts";

/**
 * Settles the intent that sent one of the user's own messages, and returns its Markdown.
 * A second echo with one `localId` means that the browser repeated the POST by itself.
 */
export async function acceptEcho(
  context: EventContext,
  { id: messageId, conversation }: Message,
  localId: string | undefined,
): Promise<string | undefined> {
  const { tx } = context;
  const intent = (await readIntents(tx))
    .filter((candidate) => isKind(candidate, "send"))
    .find(({ id, resultId }) => id === localId || resultId === messageId);
  if (intent) tx.delete("intents", intent.id);

  const id = localId ?? intent?.id;
  const delivery = id === undefined ? undefined : await tx.get("deliveries", id);
  if (id === undefined || !(intent ?? delivery)) return undefined;
  if (delivery?.isEchoed && delivery.messageId !== messageId) {
    await enqueue(
      tx,
      { kind: "delete", messageId, conversation, isDuplicate: true },
      context.stamp(),
    );
  } else {
    tx.put("deliveries", id, { messageId, isEchoed: true, at: context.stamp().createdAt });
  }
  return intent?.attempt?.content;
}

/** Settles the intent that made a vote or the like, which a later look might no longer find. */
export async function acceptSubmessage({ tx, selfId }: EventContext, event: EventOf<"submessage">) {
  const intent = (await readIntents(tx)).find(
    ({ action, attempt }) =>
      action.kind === "submessage" &&
      action.messageId === event.message_id &&
      action.content === event.content &&
      event.submessage_id > (attempt?.afterId ?? Infinity),
  );
  if (intent && event.sender_id === selfId) tx.delete("intents", intent.id);
}
