// The outbox as stored. Windows add to it and amend it; the worker moves intents through their states.
import { isKind, subjectOf, type Action, type Intent } from "../model/intents.ts";
import { withIds, withoutIds } from "../model/id-lists.ts";
import { isSameEmoji } from "../model/message.ts";
import { visibilityOf } from "../model/topics.ts";
import { anchorOf, moveDraft } from "./drafts.ts";
import type { Tx } from "./schema.ts";
import { getState } from "./state.ts";

/** A new random id, and the time. */
export interface Stamp {
  id: string;
  createdAt: number;
}

export async function readIntents(tx: Tx): Promise<Intent[]> {
  return (await tx.listAll("intents")).sort((a, b) => a.order - b.order);
}

/** Queues an action. What it overrules and has not gone yet is dropped, so opposites cancel. */
export async function enqueue(tx: Tx, action: Action, stamp: Stamp): Promise<void> {
  const intents = await readIntents(tx);
  const queued =
    action.kind === "read" || action.kind === "unread"
      ? await foldReading(tx, action, intents)
      : await supersede(tx, action, intents);
  if (!queued) return;
  if (queued.kind === "move" && queued.mode === "change_all") {
    await moveDraft(tx, queued.conversation, queued.to);
  }
  tx.put("intents", stamp.id, {
    ...stamp,
    order: (intents.at(-1)?.order ?? 0) + 1,
    action:
      queued.kind === "send"
        ? { ...queued, anchorId: await anchorOf(tx, queued.conversation) }
        : queued,
    state: "waiting",
    queueId: (await getState(tx, "queue"))?.id,
  });
}

async function supersede(tx: Tx, action: Action, intents: Intent[]): Promise<Action | undefined> {
  const subject = subjectOf(action);
  const earlier = intents.filter((intent) => subject && subjectOf(intent.action) === subject);
  // A refused edit holds text that this one may lack, so only the user discards it.
  const dropped = earlier.filter(
    (intent) =>
      intent.state === "waiting" || (intent.state === "refused" && !("content" in intent.action)),
  );
  for (const { id } of dropped) tx.delete("intents", id);
  const [first] = dropped;
  if (!first) return action;
  if (action.kind === "edit" && isKind(first, "edit"))
    return { ...action, base: first.action.base };
  return dropped.length === earlier.length && (await isStoredAlready(tx, action))
    ? undefined
    : action;
}

async function isStoredAlready(tx: Tx, action: Action): Promise<boolean> {
  switch (action.kind) {
    case "react": {
      const selfId = (await getState(tx, "self"))?.user_id;
      const isOn = (await tx.get("messages", action.messageId))?.reactions.some(
        (reaction) => reaction.user_id === selfId && isSameEmoji(reaction, action.emoji),
      );
      return isOn === action.isOn;
    }
    case "star":
      return (await getState(tx, "starredIds"))?.includes(action.messageId) === action.isOn;
    case "muteUser":
      return (await getState(tx, "mutedUserIds"))?.includes(action.userId) === action.isOn;
    case "subscription":
      return (await tx.get("channels", action.channelId))?.isSubscribed === action.isOn;
    case "visibility": {
      const visibilities = await getState(tx, "visibilities");
      return !!visibilities && visibilityOf(visibilities, action.conversation) === action.policy;
    }
    default:
      return false;
  }
}

type Reading = Extract<Action, { kind: "read" | "unread" }>;

function idsOf(action: Reading): number[] {
  return action.kind === "read" ? action.messageIds : action.messages.map(({ id }) => id);
}

/** The action without `ids`, or `undefined` if that leaves it nothing to do. */
function withoutMessages(action: Reading, ids: ReadonlySet<number>): Reading | undefined {
  const rest: Reading =
    action.kind === "read"
      ? { ...action, messageIds: withoutIds(action.messageIds, ids) }
      : { ...action, messages: action.messages.filter(({ id }) => !ids.has(id)) };
  return idsOf(rest).length > 0 || (rest.kind === "unread" && rest.rest) ? rest : undefined;
}

/** Cancels waiting opposites message by message, and adds a read to one that is waiting already. */
async function foldReading(tx: Tx, action: Reading, intents: Intent[]) {
  const ids = new Set(idsOf(action));
  const cancelled = new Set<number>();
  let isSimple = true;
  let last: Intent | undefined;
  for (const intent of intents) {
    const other = intent.action;
    if (other.kind !== "read" && other.kind !== "unread") continue;
    const shared = idsOf(other).filter((id) => ids.has(id));
    const isOpposite = intent.state === "waiting" && other.kind !== action.kind;
    const rest = isOpposite && shared.length > 0 ? withoutMessages(other, ids) : other;
    if (isOpposite) for (const id of shared) cancelled.add(id);
    // With a request under way, or one that reaches further, stored state is no guide.
    if ((!isOpposite && shared.length > 0) || (other.kind === "unread" && other.rest))
      isSimple = false;
    if (rest !== other) tx.put("intents", intent.id, rest && { ...intent, action: rest });
    if (rest) last = { ...intent, action: rest };
  }

  if (cancelled.size > 0 && isSimple) {
    const unreadIds = new Set((await tx.listAll("unreads")).flatMap((unreads) => unreads.ids));
    for (const id of cancelled) {
      if (unreadIds.has(id) !== (action.kind === "unread")) cancelled.delete(id);
    }
  }
  const needed = isSimple ? withoutMessages(action, cancelled) : action;
  if (needed?.kind !== "read" || last?.state !== "waiting" || !isKind(last, "read")) return needed;
  const messageIds = withIds(last.action.messageIds, needed.messageIds);
  tx.put("intents", last.id, { ...last, action: { kind: "read", messageIds } });
  return undefined;
}
