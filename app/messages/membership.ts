// Which messages a view shows: its narrow, less what is muted, as pending intents will leave it.
import type { Intent } from "../../sw/model/intents.ts";
import type { Message } from "../../sw/model/message.ts";
import {
  containsConversation,
  keyFromNarrow,
  type Conversation,
  type Narrow,
  type NarrowKey,
} from "../../sw/model/narrow.ts";
import { overlayMessage, pendingActions } from "../../sw/model/overlay.ts";
import { VISIBILITY, visibilityOf } from "../../sw/model/topics.ts";
import { isMuted, type Muting, type Unreads } from "../../sw/model/unreads.ts";

export interface Viewer {
  selfId: number;
  intents: readonly Intent[];
  muting: Muting;
  starredIds: ReadonlySet<number>;
}

/** A muted channel's own feed still shows all but the topics that were muted one by one. */
export function showsConversation(narrow: Narrow, conversation: Conversation, muting: Muting) {
  if (!containsConversation(narrow, conversation)) return false;
  if (narrow.kind === "all" || narrow.kind === "directs") return !isMuted(conversation, muting);
  return (
    narrow.kind !== "channel" ||
    visibilityOf(muting.visibilities, conversation) !== VISIBILITY.muted
  );
}

/** The linked message, `near`, shows even where it is muted. */
export function showsMessage(narrow: Narrow, stored: Message, viewer: Viewer, near?: number) {
  if (narrow.kind === "starred") return viewer.starredIds.has(stored.id);
  if (narrow.kind === "mentions") return stored.mention !== undefined;
  const { conversation } = overlayMessage(stored, viewer.intents, viewer.selfId) ?? stored;
  if (stored.id === near) return containsConversation(narrow, conversation);
  if (narrow.kind === "all" && stored.isHistorical) return false;
  return showsConversation(narrow, conversation, viewer.muting);
}

/** The topics outside `narrow` from which messages are on their way into it. */
export function moveSources(narrow: Narrow, intents: readonly Intent[]): Conversation[] {
  const sources = new Map<NarrowKey, Conversation>();
  // Latest first, so that a topic which was moved twice is traced to where it is stored.
  for (const { conversation, to } of pendingActions(intents, "move").reverse()) {
    const leadsHere = containsConversation(narrow, to) || sources.has(keyFromNarrow(to));
    if (leadsHere && !containsConversation(narrow, conversation)) {
      sources.set(keyFromNarrow(conversation), conversation);
    }
  }
  return [...sources.values()];
}

/** A view's unread messages, oldest first, whether or not they are on this device. */
export function unreadIdsIn(narrow: Narrow, unreads: Iterable<Unreads>, muting: Muting): number[] {
  return [...unreads]
    .flatMap(({ conversation, ids, mentionIds }) => {
      if (narrow.kind === "mentions") return mentionIds;
      return showsConversation(narrow, conversation, muting) ? ids : [];
    })
    .sort((a, b) => a - b);
}
