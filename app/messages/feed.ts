import { computed, signal } from "@preact/signals";
import { isEqual } from "../../sw/model/equal.ts";
import type { Message } from "../../sw/model/message.ts";
import { channelIdOf, type Narrow } from "../../sw/model/narrow.ts";
import { pendingActions } from "../../sw/model/overlay.ts";
import {
  NO_COVERAGE,
  rangeCovering,
  unite,
  type Coverage,
  type Range,
} from "../../sw/model/ranges.ts";
import { readCoverage } from "../../sw/store/coverage.ts";
import { EVERYTHING, readMessages } from "../../sw/store/read-messages.ts";
import type { Tx } from "../../sw/store/schema.ts";
import type { Mirror, Watcher } from "../state/mirror.ts";
import { findGaps, uncovered } from "./gaps.ts";
import { moveSources, showsMessage, type Viewer } from "./membership.ts";
import { pace, type Screen } from "./pacing.ts";
import {
  patchStretch,
  readStretch,
  reusing,
  spanOf,
  type Source,
  type Stretch,
} from "./stretch.ts";

export interface FeedAccount extends Viewer {
  mirror: Mirror;
}

export interface FeedState {
  stretch: Stretch;
  gaps: Range[];
  /** What is known to be current. */
  checked: Range[];
}

/** Messages on each side of the centre: at first, and at most. */
export const FIRST_REACH = 20;
export const FULL_REACH = 60;
/** A commit that changes more messages than this is cheaper to read whole. */
const LARGEST_PATCH = 20;

/** Keeps the stored messages around the reader in step with the store. It never asks the worker. */
export class Feed {
  /** `undefined` until the first read. */
  readonly state = signal<FeedState>();
  /** The message being read, which no commit may push out. `Infinity` follows the newest. */
  readingId: number;

  #centre: number;
  #reach = FIRST_REACH;
  /** Whether messages within reach were left for a later step. */
  #isHeldBack = false;
  #stored: Coverage = NO_COVERAGE;
  /** What this visit's own pages vouch for, where the store may not. */
  #fetched: Range[] = [];
  #waiting: (() => void)[] = [];

  constructor(
    private readonly account: FeedAccount,
    readonly narrow: Narrow,
    startId: number,
    private readonly near?: number,
    /** For a feed that is on screen, which then grows a few rows at a time. */
    private readonly screen?: () => Screen,
  ) {
    this.readingId = this.#centre = startId;
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const { account, narrow } = this;
    const stopWatching = account.mirror.watch(this.#watcher);
    // These decide what shows, and change without any message changing.
    const moves = computed(() => JSON.stringify(pendingActions(account.intents, "move")));
    const rules = computed(() => [
      moves.value,
      narrow.kind === "starred" ? account.starredIds : account.muting,
    ]);
    const stopFollowing = rules.subscribe(() => account.mirror.rerun(this.#watcher));
    return () => {
      stopWatching();
      stopFollowing();
    };
  }

  /** Centres the stretch on a message, and widens it by a step, up to `most` on each side. */
  moveTo(id: number, most = FULL_REACH): void {
    const reach = Math.min(this.#reach + FIRST_REACH, most);
    if (id === this.#centre && reach === this.#reach && !this.#isHeldBack) return;
    this.#isHeldBack = false;
    this.#centre = id;
    this.#reach = reach;
    this.account.mirror.rerun(this.#watcher);
  }

  /** Takes a fetched range as complete and current. Resolves once `state` shows what it brought. */
  vouch(range: Range, { alone = false } = {}): Promise<void> {
    this.#fetched = unite(alone ? [] : this.#fetched, [range]);
    this.account.mirror.rerun(this.#watcher);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** Events may have been missed, so only the store's own word counts again. */
  doubt(): void {
    if (this.#fetched.length === 0) return;
    this.#fetched = [];
    this.account.mirror.rerun(this.#watcher);
  }

  get isSubscribed(): boolean {
    const channelId = channelIdOf(this.narrow);
    return channelId === undefined || !!this.account.muting.channels.get(channelId)?.isSubscribed;
  }

  readonly #watcher: Watcher = async (tx, changes, isFresh) => {
    if (!isFresh && !(changes.messages ?? changes.ranges ?? changes.channels)) return undefined;
    const previous = this.state.peek();
    const waiting = [...this.#waiting];
    let fetched = this.#fetched;
    const [inReach, stored] = await Promise.all([
      this.#readStretch(tx, isFresh ? "all" : (changes.messages ?? [])),
      readCoverage(tx, this.narrow),
    ]);
    return () => {
      // The worker has taken its word back: it evicted messages, or events could not be trusted.
      const hasShrunk = this.#stored.checked.some(
        (range) => !rangeCovering(stored.checked, ...range),
      );
      if (hasShrunk || changes.ranges === "all") fetched = this.#fetched = [];
      this.#stored = stored;
      const stretch = this.#pace(previous?.stretch, inReach);
      const next = {
        stretch: reusing(previous?.stretch, stretch),
        gaps: findGaps(stretch, unite(this.#known(stored), fetched)),
        checked: unite(stored.checked, fetched),
      };
      if (!isEqual(previous, next)) this.state.value = next;
      for (const resolve of this.#waiting.splice(0, waiting.length)) resolve();
    };
  };

  #pace(held: Stretch | undefined, inReach: Stretch): Stretch {
    const shown = this.screen ? pace(held, inReach, this.readingId, this.screen()) : inReach;
    this.#isHeldBack ||= shown.messages.length < inReach.messages.length;
    return shown;
  }

  /** The list of starred ids is whole, so Starred can lack nothing but those. */
  #known({ known }: Coverage): Range[] {
    if (this.narrow.kind !== "starred") return known;
    return uncovered(unite([...this.account.starredIds].map((id) => [id, id])), EVERYTHING);
  }

  async #readStretch(tx: Tx, changed: number[] | "all"): Promise<Stretch> {
    const shows = (message: Message) => showsMessage(this.narrow, message, this.account, this.near);
    if (this.readingId === Infinity) this.#centre = Infinity;
    const held = this.state.peek()?.stretch;
    const read = () => readStretch(this.#sources(tx), shows, this.#centre, this.#reach);

    let stretch: Stretch | undefined;
    if (held && changed !== "all" && changed.length <= LARGEST_PATCH) {
      const ids = changed.filter((id) => rangeCovering([spanOf(held)], id));
      const present = (await tx.getMany("messages", new Set(ids))).filter(shows);
      stretch = patchStretch(held, ids, present, this.#centre, this.#reach);
    }
    // After a loss there is room for more, which only a whole read can find.
    if (!stretch || stretch.messages.length < (held?.messages.length ?? 0)) stretch = await read();
    if (rangeCovering([spanOf(stretch)], this.readingId)) return stretch;
    this.#centre = this.readingId;
    return read();
  }

  #sources(tx: Tx): Source[] {
    const { narrow, account } = this;
    const { intents, starredIds } = account;
    return [narrow, ...moveSources(narrow, intents)].map(
      (source) => (range, options) => readMessages(tx, source, range, { ...options, starredIds }),
    );
  }
}
