// Keeps drafts in step with the server's, where the user's setting allows. Each side is compared
// with what both held when they last agreed: one change wins, and two changes keep both texts.
import { createDraft, deleteDraft, editDraft, getDrafts } from "../api/drafts.ts";
import { hasStatus, isRefusal, ZulipError } from "../api/errors.ts";
import { SECOND, sleep } from "../model/clock.ts";
import { parseNarrow } from "../model/narrow.ts";
import { mergeTexts } from "../model/text.ts";
import { saveDraft } from "../store/drafts.ts";
import type { DraftLink, Tx } from "../store/schema.ts";
import { changesState, requireState } from "../store/state.ts";
import type { Chore } from "../sync/chore.ts";
import { undefinedIfRefused } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { LANDING_MS } from "./deliver.ts";
import { bodyOf, isInStep, isSameText, readSides, type Sides } from "./draft-sides.ts";

/** Drafts are saved at every key press, but reach the server at most this often. */
const PAUSE_MS = 3 * SECOND;

export const draftSync: Chore = {
  name: "draft sync",
  isDue: (changes) =>
    !!(changes.drafts ?? changes.files) ||
    changesState(changes, "serverDrafts") ||
    changesState(changes, "settings"),
  async run(session) {
    const { clock } = session.env;
    const { userId } = session.account;
    if (!(await session.write((tx) => isNeeded(tx, userId)))) return;
    await sleep(clock, PAUSE_MS, session.signal);

    let serverDrafts = await session.request(getDrafts).catch(undefinedIfRefused);
    const sides = await session.read((tx) => readSides(tx, serverDrafts ?? [], userId));
    if (sides.some(({ link, remote }) => link?.offered && !isSameText(remote, link.offered))) {
      // A request may yet land. It would make a second draft, or undo what was sent after it.
      await sleep(clock, LANDING_MS, session.signal);
      serverDrafts = await session.request(getDrafts).catch(undefinedIfRefused);
    }
    const fetched = serverDrafts;
    if (!fetched) return;
    const outgoing = await session.writeOwned(async (tx) => {
      for (const side of await readSides(tx, fetched, userId)) await takeIn(tx, side, clock.now());
      return (await readSides(tx, fetched, userId)).filter((side) => side.link ?? side.local);
    });
    for (const side of outgoing) if (!isInStep(side)) await sendOut(session, side);
  },
};

/** Judged by what events have told of the server's drafts, so that a quiet pass costs no request. */
async function isNeeded(tx: Tx, selfId: number): Promise<boolean> {
  if (!(await requireState(tx, "settings")).enable_drafts_synchronization) {
    // Turning it off empties the server's list, which must not read as drafts deleted elsewhere.
    for (const key of await tx.keys("draftLinks")) tx.delete("draftLinks", key);
    return false;
  }
  return !(await readSides(tx, await requireState(tx, "serverDrafts"), selfId)).every(isInStep);
}

/** Brings the server's changes to this device. Afterwards the link agrees with the server. */
async function takeIn(
  tx: Tx,
  { key, draft, local, link, remote }: Sides,
  now: number,
): Promise<void> {
  const isOwnWrite = remote ? isSameText(remote, link?.offered) : link?.offered?.content === "";
  const isRemoteChanged = !isOwnWrite && !isSameText(remote, link?.agreed);
  const isLocalChanged = !isSameText(local, link?.agreed);
  const narrow = draft?.narrow ?? parseNarrow(key);

  if (isRemoteChanged && !isSameText(local, remote) && narrow) {
    if (remote) {
      const { conversation } = remote;
      await saveDraft(tx, {
        narrow: narrow.kind === "channel" ? narrow : conversation,
        topic: narrow.kind === "channel" && conversation.kind === "topic" ? conversation.topic : "",
        content:
          isLocalChanged && draft ? mergeTexts(draft.content, remote.content) : remote.content,
        savedAt: now,
      });
    } else if (!isLocalChanged) tx.delete("drafts", key);
  }
  const agreed = remote && { conversation: remote.conversation, content: remote.content };
  if (isRemoteChanged || link?.offered)
    tx.put("draftLinks", key, remote && { serverId: remote.id, agreed });
}

async function sendOut(session: Session, { key, local, link }: Sides): Promise<void> {
  const setLink = (next: DraftLink | undefined) =>
    session.writeOwned((tx) => tx.put("draftLinks", key, next));
  const serverId = link?.serverId;
  try {
    if (local) {
      await setLink({ ...link, offered: local });
      const body = bodyOf(local);
      if (serverId !== undefined)
        await session.request((connection) => editDraft(connection, serverId, body));
      const id = serverId ?? (await session.request((connection) => createDraft(connection, body)));
      await setLink({ serverId: id, agreed: local });
    } else {
      if (serverId !== undefined) {
        // A deletion is recorded as an offer of no content.
        await setLink({ ...link, offered: link?.agreed && { ...link.agreed, content: "" } });
        await session.request((connection) => deleteDraft(connection, serverId));
      }
      await setLink(undefined);
    }
  } catch (error) {
    if (error instanceof ZulipError) await setLink(hasStatus(error, 404) ? undefined : link);
    // A draft that the server will not take, for a channel now closed to the user, stays here.
    if (!isRefusal(error)) throw error;
  }
}
