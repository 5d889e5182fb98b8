// The order in which the outbox delivers.
import { attachedFileIds } from "./attachments.ts";
import { isUnderway, type Action, type Intent } from "./intents.ts";
import { keyFromNarrow } from "./narrow.ts";

/** Intents that share a lane go in order. Those that share none never wait for each other. */
function lanesOf(action: Action): string[] {
  const files = "content" in action ? attachedFileIds(action.content) : [];
  return [...ownLanes(action), ...files.map((id) => `file:${id}`)];
}

function ownLanes(action: Action): string[] {
  switch (action.kind) {
    case "move":
      return [keyFromNarrow(action.conversation), keyFromNarrow(action.to)];
    case "upload":
      return [`file:${action.fileId}`];
    case "read":
    case "unread":
      return ["read"];
    case "subscription":
    case "channelSettings":
      return [`subscription:${action.channelId}`];
    case "reschedule":
    case "unschedule":
      return [`scheduled:${action.scheduledId}`];
    default:
      return ["conversation" in action ? keyFromNarrow(action.conversation) : action.kind];
  }
}

/** The intents that no earlier one holds up. A refused one holds up nothing. */
export function firstInLine(intents: readonly Intent[]): Intent[] {
  const taken = new Set<string>();
  return intents.filter(isUnderway).filter(({ action, attempt }) => {
    const lanes = lanesOf(action);
    // Its topic may have moved since, but the request under way still lands in the old one.
    if (attempt?.conversation) lanes.push(keyFromNarrow(attempt.conversation));
    const isFree = lanes.every((lane) => !taken.has(lane));
    for (const lane of lanes) taken.add(lane);
    return isFree;
  });
}
