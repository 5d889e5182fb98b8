import { mayReadChannel, type Channel } from "../model/directory.ts";
import { isEqual } from "../model/equal.ts";
import { uploadFolders } from "../model/media-path.ts";
import { channelIdOf, channelNarrow, keyFromNarrow } from "../model/narrow.ts";
import { coveredNarrows, markJoined, uncheckRanges } from "./coverage.ts";
import { EVERYTHING, queryOf, readConversations } from "./read-messages.ts";
import type { Tx } from "./schema.ts";
import { getState, requireState, setState } from "./state.ts";

/**
 * Stores a channel, or removes it if `channel` is `undefined`, along with all that follows from
 * the user joining it, leaving it or losing access to it.
 */
export async function putChannel(tx: Tx, id: number, channel: Channel | undefined): Promise<void> {
  const before = await tx.get("channels", id);
  if (isEqual(before, channel)) return;
  tx.put("channels", id, channel);

  const { newestId } = await requireState(tx, "queue");
  const wasSubscribed = before?.isSubscribed ?? false;
  const isSubscribed = channel?.isSubscribed ?? false;
  // At first login there is nothing to revise.
  if (wasSubscribed !== isSubscribed && newestId > 0) {
    await uncheckRanges(tx, newestId, id);
    // Its starred messages come into sight, or cease to be kept current.
    tx.delete("ranges", keyFromNarrow({ kind: "starred" }));
    if (isSubscribed) await markJoined(tx, id, newestId);
    else await removeUnreads(tx, id);
  }
  const { role } = await requireState(tx, "self");
  if (before && !(channel && mayReadChannel(channel, role))) await removeHistory(tx, id);
}

async function removeUnreads(tx: Tx, channelId: number): Promise<void> {
  for (const { conversation } of await tx.listAll("unreads")) {
    if (channelIdOf(conversation) === channelId) tx.delete("unreads", keyFromNarrow(conversation));
  }
}

async function removeHistory(tx: Tx, channelId: number): Promise<void> {
  const messages = await tx.list("messages", queryOf(channelNarrow(channelId), EVERYTHING));
  for (const { id } of messages) tx.delete("messages", id);
  const folders = messages.flatMap(({ html }) => uploadFolders(html));
  if (folders.length > 0) await loseUploads(tx, channelId, folders);
  for (const { conversation } of await readConversations(tx, { channelKey: channelId })) {
    tx.delete("conversations", keyFromNarrow(conversation));
  }
  for (const narrow of await coveredNarrows(tx, channelId)) {
    tx.delete("ranges", keyFromNarrow(narrow));
  }
}

/** The media cache cannot join a transaction, so it is left a note. */
async function loseUploads(tx: Tx, channelId: number, folders: string[]): Promise<void> {
  await setState(tx, "lostUploads", folders.concat((await getState(tx, "lostUploads")) ?? []));
  const keptPictures = new Map(await getState(tx, "keptPictures"));
  if (keptPictures.delete(channelId)) await setState(tx, "keptPictures", keptPictures);
}
