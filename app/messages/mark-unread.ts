import type { ActionOf } from "../../sw/model/intents.ts";
import type { Narrow } from "../../sw/model/narrow.ts";
import { overlayMessage } from "../../sw/model/overlay.ts";
import { rangeCovering } from "../../sw/model/ranges.ts";
import { readCoverage } from "../../sw/store/coverage.ts";
import { readMessages } from "../../sw/store/read-messages.ts";
import type { Tx } from "../../sw/store/schema.ts";
import { showsMessage, type Viewer } from "./membership.ts";

/** Past this many, the server finds the rest. */
const MOST_LISTED = 1000;

/** The action that marks a view's messages as unread, from `fromId` on. */
export async function unreadAction(
  tx: Tx,
  viewer: Viewer,
  narrow: Narrow,
  fromId: number,
): Promise<ActionOf<"unread">> {
  const [stored, { known }] = await Promise.all([
    readMessages(tx, narrow, [fromId, Infinity], { limit: MOST_LISTED }),
    readCoverage(tx, narrow),
  ]);
  const messages = stored
    .filter((message) => showsMessage(narrow, message, viewer, fromId))
    .flatMap((message) => overlayMessage(message, viewer.intents, viewer.selfId) ?? [])
    // Zulip keeps nothing unread in a channel that the user is not in.
    .filter(
      ({ conversation }) =>
        conversation.kind === "direct" ||
        viewer.muting.channels.get(conversation.channelId)?.isSubscribed,
    )
    .map(({ id, conversation, mention }) => ({
      id,
      conversation,
      isMention: mention !== undefined,
    }));
  const isWhole = stored.length < MOST_LISTED && rangeCovering(known, fromId, Infinity);
  return { kind: "unread", messages, rest: isWhole ? undefined : { narrow, fromId } };
}
