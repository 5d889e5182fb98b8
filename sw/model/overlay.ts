// Views show stored server state with pending intents laid over it, so a refusal needs no undo.
// Each function returns its input itself where no intent touches it.
import type { UserSettings, UserStatus } from "../api/users.ts";
import type { Channel } from "./directory.ts";
import { toggleIds } from "./id-lists.ts";
import type { Action, ActionOf, Intent } from "./intents.ts";
import { withReaction, type Message } from "./message.ts";
import { isSameNarrow, keyFromNarrow, type Conversation, type NarrowKey } from "./narrow.ts";
import { withVisibilities, type TopicVisibilities } from "./topics.ts";
import { listUnreads, withoutUnreads, withUnread, type Unreads } from "./unreads.ts";

export interface ShownMessage extends Message {
  /** The Markdown of an edit that the server has yet to render. */
  pendingContent?: string;
}

/** The actions of these kinds that should show, in order. */
export function pendingActions<Kind extends Action["kind"]>(
  intents: readonly Intent[],
  ...kinds: Kind[]
): ActionOf<Kind>[] {
  return intents
    .filter(({ state }) => state !== "refused")
    .map(({ action }) => action)
    .filter((action): action is ActionOf<Kind> => kinds.some((kind) => kind === action.kind));
}

function isMovedBy(move: ActionOf<"move">, id: number, conversation: Conversation): boolean {
  if (!isSameNarrow(conversation, move.conversation)) return false;
  if (move.mode === "change_all") return true;
  return move.mode === "change_later" ? id >= move.messageId : id === move.messageId;
}

/** `undefined` if the message is being deleted. */
export function overlayMessage(
  message: Message,
  intents: readonly Intent[],
  selfId: number,
): ShownMessage | undefined {
  let shown: ShownMessage = message;
  for (const { action, state, attempt } of intents) {
    if (state === "refused") continue;
    if (action.kind === "move" && isMovedBy(action, shown.id, shown.conversation)) {
      shown = { ...shown, conversation: action.to };
    }
    if (!("messageId" in action) || action.messageId !== message.id) continue;
    if (action.kind === "delete") return undefined;
    if (action.kind === "react") {
      shown = withReaction(shown, { ...action.emoji, user_id: selfId }, action.isOn);
    }
    if (action.kind === "edit") {
      const isRendered = action.content === message.raw;
      shown = { ...shown, pendingContent: isRendered ? undefined : action.content };
    }
    if (action.kind === "submessage") {
      // A tick is a toggle: laid over its own echo, it would cancel itself.
      const hasLanded = message.submessages.some(
        ({ id, sender_id, content }) =>
          id > (attempt?.afterId ?? Infinity) && sender_id === selfId && content === action.content,
      );
      if (hasLanded) continue;
      const entry = { id: Infinity, sender_id: selfId, content: action.content };
      shown = { ...shown, submessages: [...shown.submessages, entry] };
    }
  }
  return shown;
}

export function overlayUnreads(
  stored: ReadonlyMap<NarrowKey, Unreads>,
  intents: readonly Intent[],
): ReadonlyMap<NarrowKey, Unreads> {
  const actions = pendingActions(intents, "read", "unread", "move", "delete");
  if (actions.length === 0) return stored;
  const shown = new Map(stored);
  const remove = (ids: readonly number[]) => {
    const removed = new Set(ids);
    for (const [key, unreads] of shown) {
      const rest = withoutUnreads(unreads, removed);
      if (rest) shown.set(key, rest);
      else shown.delete(key);
    }
  };
  const add = (messages: ActionOf<"unread">["messages"]) => {
    // Any that are listed already may be listed under a topic's former name.
    remove(messages.map(({ id }) => id));
    for (const message of messages) {
      const key = keyFromNarrow(message.conversation);
      shown.set(key, withUnread(shown.get(key), message));
    }
  };
  for (const action of actions) {
    if (action.kind === "read") remove(action.messageIds);
    else if (action.kind === "delete") remove([action.messageId]);
    else if (action.kind === "unread") add(action.messages);
    else {
      const source = shown.get(keyFromNarrow(action.conversation));
      const moved = (source ? listUnreads(source) : [])
        .filter(({ id, conversation }) => isMovedBy(action, id, conversation))
        .map((message) => ({ ...message, conversation: action.to }));
      add(moved);
    }
  }
  return shown;
}

export function overlayStarred(ids: number[], intents: readonly Intent[]): number[] {
  return pendingActions(intents, "star").reduce(
    (shown, { messageId, isOn }) => toggleIds(shown, [messageId], isOn),
    ids,
  );
}

export function overlayMutedUsers(ids: number[], intents: readonly Intent[]): number[] {
  return pendingActions(intents, "muteUser").reduce(
    (shown, { userId, isOn }) => toggleIds(shown, [userId], isOn),
    ids,
  );
}

export function overlayVisibilities(stored: TopicVisibilities, intents: readonly Intent[]) {
  const changes = pendingActions(intents, "visibility").map(({ conversation, policy }) => ({
    stream_id: conversation.channelId,
    topic_name: conversation.topic,
    visibility_policy: policy,
  }));
  return changes.length > 0 ? withVisibilities(stored, changes) : stored;
}

export function overlayChannels(
  stored: ReadonlyMap<number, Channel>,
  intents: readonly Intent[],
): ReadonlyMap<number, Channel> {
  return pendingActions(intents, "subscription", "channelSettings").reduce((shown, action) => {
    const channel = shown.get(action.channelId);
    const changes =
      action.kind === "subscription" ? { isSubscribed: action.isOn } : action.settings;
    return channel ? new Map(shown).set(action.channelId, { ...channel, ...changes }) : shown;
  }, stored);
}

export function overlaySettings(stored: UserSettings, intents: readonly Intent[]): UserSettings {
  return pendingActions(intents, "settings").reduce(
    (shown, { settings }) => ({ ...shown, ...settings }),
    stored,
  );
}

export function overlayStatus(stored: UserStatus | undefined, intents: readonly Intent[]) {
  return pendingActions(intents, "status").reduce<UserStatus | undefined>(
    (shown, { status }) => ({ ...shown, ...status }),
    stored,
  );
}
