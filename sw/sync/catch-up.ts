// The bounded pass that follows a register, and the fetches that events leave owing.
import { getMessages } from "../api/messages.ts";
import { DAY, SECOND } from "../model/clock.ts";
import { isEqual } from "../model/equal.ts";
import { ALL } from "../model/narrow.ts";
import { rangeCovering } from "../model/ranges.ts";
import { isMuted } from "../model/unreads.ts";
import { readCoverage } from "../store/coverage.ts";
import { readMuting } from "../store/muting.ts";
import { queryOf, readMessages, readNewestMessage } from "../store/read-messages.ts";
import type { Queue, Tx } from "../store/schema.ts";
import { changesState, getState, requireState, updateState } from "../store/state.ts";
import { putMessages } from "../store/write-messages.ts";
import { isBehind } from "./apply-events.ts";
import type { Chore } from "./chore.ts";
import { fetchMessage, fetchPage, undefinedIfRefused } from "./history.ts";
import { followMissedMove } from "./missed-moves.ts";
import type { Session } from "./session.ts";

export const CATCH_UP_MESSAGES = 5000;
const CATCH_UP_SECONDS = (7 * DAY) / SECOND;
/** Small, so that the newest messages show soon. */
const FIRST_PAGE = 200;
const PAGE = 1000;
const UNREAD_CONVERSATIONS = 10;
const UNREAD_PAGE = 100;
const DRAFTS_FOLLOWED = 10;
const MARKDOWN_KEPT = 100;

export const catchUp: Chore = {
  name: "catch-up",
  isDue: (changes) => changesState(changes, "queue") || changesState(changes, "doubts"),
  async run(session) {
    const queue = await session.read((tx) => requireState(tx, "queue"));
    if (queue.catchUp) {
      await recheckRecent(session, queue.catchUp.sinceId);
      await recheckUnreads(session);
      await followDrafts(session);
      await updateQueue(session, queue, (current) =>
        isEqual(current.catchUp, queue.catchUp) ? { ...current, catchUp: undefined } : current,
      );
    }
    await settleDoubts(session);
    const state = (await session.read(isBehind)) ? "updating" : "current";
    if (session.isOnline) session.setStatus({ state }, true);
    if (queue.wantsMarkdownUpTo !== undefined) await fetchOwnMarkdown(session, queue);
  },
};

/** Does nothing if a register has come since: the pass then runs again for the new queue. */
function updateQueue(session: Session, { id }: Queue, update: (queue: Queue) => Queue) {
  return session.write((tx) =>
    updateState(tx, "queue", (current) => (current.id === id ? update(current) : current)),
  );
}

/** Works back from the newest message, through all that is new and the last week. */
async function recheckRecent(session: Session, sinceId: number): Promise<void> {
  let tail = await session.read(readCheckedTail);
  let budget = CATCH_UP_MESSAGES - UNREAD_CONVERSATIONS * UNREAD_PAGE - (tail?.count ?? 0);
  while (budget > 0 && !(tail?.isWhole || (tail?.spansWeek && tail.from <= sinceId))) {
    const before = Math.min(budget, tail ? PAGE : FIRST_PAGE);
    await fetchPage(
      session,
      ALL,
      { anchor: tail?.from ?? "newest", before, after: 0 },
      "background",
    );
    budget -= before;
    tail = await session.read(readCheckedTail);
  }
}

/** The checked range that reaches the present. A pass that was killed resumes from it. */
async function readCheckedTail(tx: Tx) {
  const range = rangeCovering((await readCoverage(tx, ALL)).checked, Infinity);
  if (!range) return undefined;
  const [oldest] = await readMessages(tx, ALL, range, { limit: 1 });
  // Measured from the newest message, since the device's clock may be wrong.
  const newest = await readNewestMessage(tx, ALL);
  return {
    from: range[0],
    count: await tx.count("messages", queryOf(ALL, range)),
    isWhole: range[0] <= ((await getState(tx, "evictedBefore")) ?? 0),
    spansWeek: !!oldest && !!newest && newest.timestamp - oldest.timestamp > CATCH_UP_SECONDS,
  };
}

/** Fetches the conversations whose unreads start further back, those most likely to be opened. */
async function recheckUnreads(session: Session): Promise<void> {
  const wanted = await session.read(async (tx) => {
    const muting = await readMuting(tx);
    const from = (await readCheckedTail(tx))?.from ?? Infinity;
    return (await tx.listAll("unreads"))
      .filter(
        ({ conversation, ids: [first = 0] }) => first < from && !isMuted(conversation, muting),
      )
      .map(({ conversation, ids, mentionIds }) => ({
        conversation,
        anchor: ids[0] ?? 0,
        lastId: ids.at(-1) ?? 0,
        isPersonal: conversation.kind === "direct" || mentionIds.length > 0,
      }))
      .sort((a, b) => Number(b.isPersonal) - Number(a.isPersonal) || b.lastId - a.lastId)
      .slice(0, UNREAD_CONVERSATIONS);
  });
  for (const { conversation, anchor } of wanted) {
    const page = { anchor, before: 9, after: UNREAD_PAGE - 10 };
    await fetchPage(session, conversation, page, "background").catch(undefinedIfRefused);
  }
}

async function followDrafts(session: Session): Promise<void> {
  const drafts = await session.read((tx) => tx.listAll("drafts"));
  for (const { narrow, anchorId } of drafts
    .sort((a, b) => b.savedAt - a.savedAt)
    .slice(0, DRAFTS_FOLLOWED)) {
    if (narrow.kind === "topic" && anchorId !== undefined) {
      await followMissedMove(session, narrow, anchorId, "background");
    }
  }
}

async function settleDoubts(session: Session): Promise<void> {
  for (;;) {
    const [id, ...others] = await session.read((tx) => requireState(tx, "doubts"));
    if (id === undefined) return;
    const message = await fetchMessage(session, id, "background");
    // Doubts come in runs, from one move or one topic read, so a page settles many at once.
    if (message && others.length > 1) {
      const page = { anchor: id, before: 0, after: Math.min(PAGE, 2 * others.length) };
      await fetchPage(session, message.conversation, page, "background").catch(undefinedIfRefused);
    }
  }
}

/** Keeps the Markdown of the user's latest messages, so that they can be edited offline. */
async function fetchOwnMarkdown(session: Session, queue: Queue): Promise<void> {
  const params = {
    narrow: [{ operator: "sender", operand: session.account.userId }],
    anchor: "newest" as const,
    num_before: MARKDOWN_KEPT,
    num_after: 0,
    apply_markdown: false,
  };
  await session.races.watch(async (overtaken) => {
    const page = await session.request(
      (connection) => getMessages(connection, params),
      "background",
    );
    const markdown = new Map(page.messages.map(({ id, content }) => [id, content]));
    await session.write(async (tx) => {
      const stored = await tx.getMany("messages", markdown.keys());
      const lacking = stored.filter(
        ({ id, raw }) => raw === undefined && !overtaken.patched.has(id),
      );
      await putMessages(
        tx,
        lacking.map((message) => ({ ...message, raw: markdown.get(message.id) })),
      );
    });
  });
  await updateQueue(session, queue, (current) =>
    current.wantsMarkdownUpTo === queue.wantsMarkdownUpTo
      ? { ...current, wantsMarkdownUpTo: undefined }
      : current,
  );
}
