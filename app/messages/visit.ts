import { batch, computed, signal } from "@preact/signals";
import { isConversation, type Narrow } from "../../sw/model/narrow.ts";
import { rangeCovering, type Range } from "../../sw/model/ranges.ts";
import { editingMessageId } from "../actions/editing.ts";
import { ask } from "../link/ask.ts";
import type { AccountState } from "../state/account-state.ts";
import { tryAct } from "../state/try-write.ts";
import { Feed, FULL_REACH, type FeedState } from "./feed.ts";
import { Filler, REFRESH_MS } from "./filler.ts";
import { unreadIdsIn } from "./membership.ts";
import { historyEntry, recallPlace, rememberPlace } from "./places.ts";
import { marksOnScroll, ReadMarker } from "./read-marker.ts";
import { idsBetween, isSeen, shownBoxes } from "./sight.ts";
import { spanOf } from "./stretch.ts";
import { COVER, HEADROOM, Viewport, type Measure, type Place } from "./viewport.ts";

/** With fewer rows than this left beyond the screen, the feed reads on. */
const SPARE_ROWS = 20;
/** While the user scrolls, it reads on after this many rows, so that no frame has many to add. */
const STRIDE_ROWS = 5;
/** Held beyond each edge of the screen. Each adds to the cost of every frame that scrolls. */
const MARGIN_ROWS = 30;
/** The news of a connection can overtake the messages that it brought. */
const SETTLE_MS = 500;
/** A formula can take its place without any change of size to tell of it. */
const GROWING_MS = 100;

/** One stay in a message list. It ties the feed, the scroll position and reading together. */
export class Visit {
  readonly feed: Feed;
  readonly filler: Filler;
  readonly viewport: Viewport;
  readonly marker: ReadMarker;

  readonly unreadIds = computed(() =>
    unreadIdsIn(this.narrow, this.account.unreads.values(), this.account.muting),
  );
  /** The line stays above this message while it is being read. */
  readonly firstNewId = signal<number>();
  readonly selectedId = signal<number>();
  /** How many unread messages lie below the screen; `undefined` with no call for a jump. */
  readonly countBelow = signal<number>();
  /** Whether scrolling to the end leaves some messages unread. */
  readonly leavesUnread = signal(false);
  /** These showed their sender while at the top, and would jump if they stopped. */
  readonly headIds = new Set<number | undefined>();

  scroller: HTMLElement | null = null;
  /** As of the last look. */
  measure: Measure | undefined;

  readonly #entry = historyEntry();
  #isLive: boolean;
  /** Messages from this id on came while nobody could watch them come. */
  #missedFrom: number | undefined;
  #onArrival: (() => void) | undefined;
  #nextLook: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly account: AccountState,
    readonly narrow: Narrow,
    readonly near?: number,
  ) {
    const unreadIds = this.unreadIds.peek();
    const [firstUnread] = unreadIds;

    const start =
      near === undefined ? { id: firstUnread ?? Infinity, offset: HEADROOM } : { id: near };
    const memory = recallPlace(this.#entry, { narrow, near });
    // Coming back to the end must not skip what has arrived there since.
    const missedId =
      memory?.place?.id === Infinity ? unreadIds.find((id) => id > memory.lastId) : undefined;
    const place = missedId ? { id: missedId, offset: HEADROOM } : (memory?.place ?? start);
    this.firstNewId.value = missedId ?? firstUnread;
    this.#isLive = account.status.state === "current";
    this.viewport = new Viewport(place);
    this.feed = new Feed(account, narrow, place.id, near, () => ({
      height: innerHeight,
      above: this.viewport.place?.offset ?? innerHeight / 2,
    }));
    this.filler = new Filler(this.feed, account, (page) =>
      ask("loadPage", { accountId: account.id, narrow, ...page }),
    );
    this.marker = new ReadMarker(
      (messageIds) => void tryAct(account, { kind: "read", messageIds }),
    );
  }

  /** Returns a function that ends it. */
  start(): () => void {
    const { account, filler, marker } = this;
    const refresh = () => {
      if (!document.hidden) filler.refresh();
    };
    const onVisibility = () => {
      marker.flush();
      refresh();
      this.look();
    };
    document.addEventListener("visibilitychange", onVisibility);
    const refresher = setInterval(refresh, REFRESH_MS);
    let settling: ReturnType<typeof setTimeout> | undefined;
    const stops = [
      this.feed.start(),
      filler.start(),
      // These change what a look would do, though they change nothing in the list.
      computed(() => [
        account.isOnline,
        account.settings,
        marker.isPaused.value,
        filler.failure.value,
      ]).subscribe(() => requestAnimationFrame(this.look)),
      // A register may list as unread what was on screen as read.
      computed(() => account.queueId).subscribe(() => marker.forget()),
      computed(() => account.status.state === "current").subscribe((isCurrent) => {
        clearTimeout(settling);
        this.#isLive &&= isCurrent;
        if (!isCurrent || this.#isLive) return;
        settling = setTimeout(() => {
          this.#isLive = true;
          this.look();
        }, SETTLE_MS);
      }),
    ];
    return () => {
      this.scroller = null;
      for (const stop of stops) stop();
      document.removeEventListener("visibilitychange", onVisibility);
      clearInterval(refresher);
      clearTimeout(settling);
      marker.flush();
    };
  }

  /** `onArrival` runs once the place is on screen, or the user has scrolled elsewhere. */
  goTo(place: Place, onArrival?: () => void): void {
    this.viewport.goTo(place);
    this.#onArrival = onArrival;
    this.look();
  }

  /** Keeps the reader's place, then acts on what is in sight. */
  readonly look = (): void => {
    const { scroller, viewport, feed, account } = this;
    const state = feed.state.peek();
    if (!scroller?.clientHeight || !state) return;
    const { stretch, gaps } = state;
    const unreadIds = this.unreadIds.peek();
    const lastId = stretch.messages.at(-1)?.id ?? 0;
    const isEndMissing = !!rangeCovering(gaps, Infinity);
    const isLoadable = account.isOnline && this.filler.failure.peek() === undefined;
    const missedFrom = this.#missedFrom ?? Infinity;
    const holdId = unreadIds.find((id) => id >= missedFrom);
    const isAwaited = (id: number) =>
      !rangeCovering([spanOf(stretch)], id) ||
      !!rangeCovering(gaps, id) ||
      // A range that has yet to be rechecked lacks what has moved into it.
      (isLoadable &&
        id < Infinity &&
        !rangeCovering(state.checked, id) &&
        !stretch.messages.some((message) => message.id === id));

    // A poll or a formula has its true height only once its code has loaded.
    const isGrowing = !!scroller.querySelector("[data-unsized]");
    clearTimeout(this.#nextLook);
    if (isGrowing) this.#nextLook = setTimeout(this.look, GROWING_MS);
    const measure = (this.measure = viewport.settle(scroller, {
      isComplete: !isGrowing && !stretch.hasNewer && !(isEndMissing && isLoadable),
      isAwaited: (id) => isGrowing || isAwaited(id),
      holdId,
    }));
    const { target, isPinned } = viewport;
    if (lastId > 0)
      rememberPlace(this.#entry, {
        narrow: this.narrow,
        near: this.near,
        place: viewport.place,
        lastId,
      });
    const isWatched = this.#isLive && !document.hidden && !isEndMissing;
    this.#missedFrom =
      isPinned && !target && !isWatched ? (this.#missedFrom ?? lastId + 1) : undefined;

    const shown = shownBoxes(measure);
    const middleId = shown[shown.length >> 1]?.id ?? viewport.place?.id ?? Infinity;
    feed.readingId = target?.id ?? (isPinned && isWatched ? Infinity : middleId);
    const isPassing = !!target && isAwaited(target.id);
    this.#readOn(state, measure, isPassing);
    this.headIds.add(shown.find(({ element }) => element.hasAttribute("data-head"))?.id);

    const screen = measure.bottom - measure.top;
    const span = spanOf(stretch);
    const around = (margin: number): Range =>
      isPassing ? [target.id, target.id] : idsBetween(measure, margin, span);
    const wantsNewest = isPinned && (unreadIds.at(-1) ?? 0) <= lastId;
    const fromId = target?.id ?? (wantsNewest ? Infinity : middleId);
    this.filler.see({ shown: around(0), nearby: around(screen), fromId });

    // What flashes by on the way to a message that is still loading has not been read.
    const isInTransit =
      isPassing &&
      (!rangeCovering([span], target.id) || isLoadable || account.status.state === "connecting");
    if (!isInTransit && !isGrowing && !document.hidden) this.#markSeen(measure, unreadIds);

    const lastShownId = shown.at(-1)?.id ?? lastId;
    const below = unreadIds.filter((id) => id > lastShownId).length;
    const isFar = stretch.hasNewer || measure.contentHeight - measure.bottom > screen / 2;
    // The button would lie over the editor's own.
    const isEditing = shown.some(({ id }) => id === editingMessageId.peek());
    batch(() => {
      this.countBelow.value = !isPinned && !isEditing && (below > 0 || isFar) ? below : undefined;
      if (!document.hidden)
        this.leavesUnread.value = unreadIds.some(
          (id) => !this.marker.isMarking(id) && id <= lastShownId,
        );
      if (holdId !== undefined && (this.firstNewId.peek() ?? 0) < missedFrom)
        this.firstNewId.value = holdId;
    });

    const onArrival = this.#onArrival;
    if (!onArrival || isInTransit) return;
    this.#onArrival = undefined;
    onArrival();
  };

  /** Moves the feed along when the screen nears either end of what it holds. */
  #readOn({ stretch }: FeedState, { boxes, top, bottom }: Measure, isPassing: boolean): void {
    const above = boxes.filter((box) => box.bottom <= top).length;
    const below = boxes.filter((box) => box.top >= bottom).length;
    const half = (boxes.length - above - below) >> 1;
    // A selection loses the rows that the feed lets go.
    const isSelecting = getSelection()?.type === "Range";
    const reach = isSelecting ? FULL_REACH : Math.min(half + MARGIN_ROWS, FULL_REACH);
    const move = () => this.feed.moveTo(this.feed.readingId, reach);
    const spare = this.viewport.hasUserScrolled
      ? Math.max(SPARE_ROWS, reach - STRIDE_ROWS - half)
      : SPARE_ROWS;
    const isShort = (stretch.hasOlder && above < spare) || (stretch.hasNewer && below < spare);
    if (isPassing || (isShort && document.hidden)) move();
    // Rows that are off screen can wait until those on it are painted.
    else if (isShort) requestAnimationFrame(() => setTimeout(move));
  }

  #markSeen(measure: Measure, unreadIds: readonly number[]): void {
    const { account, narrow } = this;
    if (!marksOnScroll(narrow, account.settings.web_mark_read_on_scroll_policy)) return;
    const newestId = account.stored.queue.peek()?.newestId ?? 0;
    const clear = { ...measure, top: measure.top + (isConversation(narrow) ? 0 : COVER) };
    // What shows above a linked message is only its context, until the user scrolls.
    const fromId = this.viewport.hasUserScrolled ? 0 : (this.near ?? 0);
    for (const { id } of measure.boxes.filter((box) => box.id >= fromId && isSeen(box, clear))) {
      const isUnread = unreadIds.includes(id);
      // A fetch can bring a message ahead of the event that calls it unread.
      if (isUnread || id <= newestId) this.marker.see(id, isUnread);
    }
  }

  readonly markUnreadFrom = (id: number): void => {
    this.marker.pause();
    this.firstNewId.value = id;
    const { account, narrow } = this;
    void import("./mark-unread.ts").then(async ({ unreadAction }) =>
      tryAct(account, await account.db.read((tx) => unreadAction(tx, account, narrow, id))),
    );
  };
}
