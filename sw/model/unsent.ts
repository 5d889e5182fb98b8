import { isKind, type Intent } from "./intents.ts";
import { isSameNarrow } from "./narrow.ts";

/**
 * The messages in the outbox, each in the conversation where it will end up: a move that is queued
 * behind one takes it along. Those that stay where they are keep their identity.
 */
export function unsentMessages(intents: readonly Intent[]): (Intent & Intent<"send">)[] {
  let unsent: (Intent & Intent<"send">)[] = [];
  for (const intent of intents) {
    if (isKind(intent, "send")) unsent.push(intent);
    const { action: move, state } = intent;
    if (move.kind !== "move" || move.mode === "change_one" || state === "refused") continue;
    unsent = unsent.map((each) =>
      isSameNarrow(each.action.conversation, move.conversation)
        ? { ...each, action: { ...each.action, conversation: move.to } }
        : each,
    );
  }
  return unsent;
}
