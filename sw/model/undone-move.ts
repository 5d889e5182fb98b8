import type { Intent } from "./intents.ts";
import { isSameNarrow, type Narrow, type TopicNarrow } from "./narrow.ts";

/** The topic that `narrow` came from, if the move that made it is refused in `after` only. */
export function undoneMove(
  narrow: Narrow,
  before: readonly Intent[],
  after: readonly Intent[],
): TopicNarrow | undefined {
  for (const { id, state, action } of after) {
    if (state !== "refused" || action.kind !== "move" || action.mode !== "change_all") continue;
    const wasShown = before.some((other) => other.id === id && other.state !== "refused");
    if (wasShown && isSameNarrow(action.to, narrow)) return action.conversation;
  }
  return undefined;
}
