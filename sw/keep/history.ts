// Downloads the history that is to be kept. It finds its place in the store, so a kill loses nothing.
import { isEqual } from "../model/equal.ts";
import { KEPT_SHARE_OF_QUOTA, MOST_KEPT_MESSAGES, type KeepingProgress } from "../model/keeping.ts";
import { rangeCovering } from "../model/ranges.ts";
import { readCoverage } from "../store/coverage.ts";
import { isStorageFull } from "../store/database.ts";
import { estimateStorage, isSavingData } from "../store/quota.ts";
import { queryOf } from "../store/read-messages.ts";
import type { Tx } from "../store/schema.ts";
import { changesState, getState, setState } from "../store/state.ts";
import type { Chore } from "../sync/chore.ts";
import { fetchPage, undefinedIfRefused } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { readGoals, readNextStep, type Goal, type Step } from "./goals.ts";

/** Whether downloads may run now. The catch-up goes first. */
export async function mayDownload(tx: Tx): Promise<boolean> {
  const preferences = await tx.get("preferences", "account");
  const queue = await getState(tx, "queue");
  if (!queue || queue.catchUp || preferences?.isKeepingPaused) return false;
  return !isSavingData() || preferences?.ignoresDataSaver === true;
}

async function hasRoom(): Promise<boolean> {
  const { usage = 0, quota = Infinity } = await estimateStorage();
  return usage < quota * KEPT_SHARE_OF_QUOTA;
}

/** What the goals rest on, besides the channels. Events keep whole what is whole. */
async function readBasis(tx: Tx): Promise<unknown[]> {
  const { keptDays, keptChannelIds, keepingAskedAt } =
    (await tx.get("preferences", "account")) ?? {};
  const queue = await getState(tx, "queue");
  return [queue?.id, keptDays, keptChannelIds, keepingAskedAt];
}

/** The basis on which each session's goals were last read, while they still hold. */
const plans = new WeakMap<Session, { basis?: unknown[] }>();

function planOf(session: Session) {
  const plan = plans.get(session) ?? {};
  if (!plans.has(session)) {
    plans.set(session, plan);
    session.onChanges(({ channels }) => {
      if (channels) plan.basis = undefined;
    });
  }
  return plan;
}

export const keepHistory: Chore = {
  name: "keeping history",
  isDue: (changes) => !!(changes.preferences ?? changes.channels) || changesState(changes, "queue"),
  async run(session) {
    const plan = planOf(session);
    const basis = await session.read(readBasis);
    if (isEqual(plan.basis, basis)) return;
    plan.basis = basis;
    const mayGoOn = async (tx: Tx) => isEqual(await readBasis(tx), plan.basis) && mayDownload(tx);
    let state: Outcome;
    try {
      state = await download(session, () => session.read(mayGoOn));
    } catch (error) {
      // Even eviction made no room, so trying again would only download and drop the same page.
      if (!isStorageFull(error)) throw error;
      state = "no-space";
    } finally {
      if (!state) plan.basis = undefined;
    }
    if (state) await report(session, { state });
  },
};

/** `undefined` if it was interrupted. */
type Outcome = Exclude<KeepingProgress["state"], "downloading"> | undefined;

async function download(session: Session, mayGoOn: () => Promise<boolean>): Promise<Outcome> {
  if (!(await mayGoOn())) return undefined;
  await session.write(forgiveEviction);
  const unmet: Goal[] = [];
  for (const goal of await session.read(readGoals)) {
    if (await session.read((tx) => readNextStep(tx, goal))) unmet.push(goal);
  }

  let isLimited = false;
  let messageCount = 0;
  for (const [index, goal] of unmet.entries()) {
    const { narrow } = goal;
    let held = await session.read((tx) => countHeld(tx, goal));
    for (let last: Step | undefined; ;) {
      const step = await session.read((tx) => readNextStep(tx, goal));
      // A page that moved nothing, being refused or a channel's one, is not asked for again.
      if (!step || isEqual(step.page, last?.page)) break;
      if (!(await mayGoOn())) return undefined;
      if (!(await hasRoom())) return "no-space";
      isLimited ||= held >= MOST_KEPT_MESSAGES;
      if (held >= MOST_KEPT_MESSAGES) break;

      const share = (index + step.share) / unmet.length;
      await report(session, { state: "downloading", narrow, share, messageCount });
      const page = await fetchPage(session, narrow, step.page, "background").catch(
        undefinedIfRefused,
      );
      held += page?.messages.length ?? 0;
      messageCount += page?.messages.length ?? 0;
      last = step;
    }
  }
  const isEvicted = await session.read((tx) => getState(tx, "evictedBefore"));
  return isLimited || isEvicted ? "limited" : "complete";
}

function report(session: Session, progress: KeepingProgress): Promise<void> {
  return session.write((tx) => setState(tx, "keeping", progress));
}

/** The messages in the range that a goal grows from. */
async function countHeld(tx: Tx, { narrow, fromId, isOwnPage }: Goal): Promise<number> {
  const range = rangeCovering((await readCoverage(tx, narrow)).known, fromId ?? Infinity);
  // Starred messages have no index to count.
  if (!range || isOwnPage || narrow.kind === "starred") return 0;
  return tx.count("messages", queryOf(narrow, [fromId ?? range[0], range[1]]));
}

/** Each time that the user asks for more, whatever was evicted gets one more try. */
async function forgiveEviction(tx: Tx): Promise<void> {
  const askedAt = (await tx.get("preferences", "account"))?.keepingAskedAt;
  if (askedAt === undefined || askedAt === (await getState(tx, "keepingAskedAt"))) return;
  await setState(tx, "keepingAskedAt", askedAt);
  tx.delete("state", "evictedBefore");
  tx.delete("state", "keptPictures");
}
