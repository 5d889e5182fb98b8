import { computed, signal } from "@preact/signals";
import { describeError } from "../../sw/api/errors.ts";
import { MINUTE } from "../../sw/model/clock.ts";
import { clip, type Range } from "../../sw/model/ranges.ts";
import type { PageRequest } from "../../sw/protocol.ts";
import type { Feed } from "./feed.ts";
import { pageAround, pageForGap, uncovered } from "./gaps.ts";

/** What the reader has in front of them. */
export interface Sight {
  /** The ids on screen. */
  shown: Range;
  /** The ids on screen or a screen away from it. */
  nearby: Range;
  /** Gaps fill outward from this id. */
  fromId: number;
}

interface Connection {
  isOnline: boolean;
  queueId: string | undefined;
}

/** No events come from a channel that the user is not in. */
export const REFRESH_MS = MINUTE / 2;
/** A feed in which nearly everything is muted could otherwise page through all of history. */
const FRUITLESS_PAGES = 10;

/** Fetches what a feed lacks or cannot trust, as far as it is in sight, one page at a time. */
export class Filler {
  /** Why it has stopped. Only `retry` or a new connection sets it going again. */
  readonly failure = signal<string>();
  /** Whether messages on screen are being compared with the server's. */
  readonly isUpdating = signal(false);

  #sight: Sight | undefined;
  #isBusy = false;
  /** Counts connections, so that an answer from before the last one vouches for nothing. */
  #epoch = 0;
  #fruitless = 0;

  constructor(
    private readonly feed: Feed,
    private readonly connection: Connection,
    private readonly loadPage: (request: PageRequest) => Promise<{ range: Range }>,
  ) {}

  /** Returns a function that stops it. */
  start(): () => void {
    const { connection } = this;
    const stopFollowing = computed(() => `${connection.isOnline} ${connection.queueId}`).subscribe(
      () => {
        this.#epoch++;
        this.#isBusy = false;
        this.feed.doubt();
        this.retry();
      },
    );
    return () => {
      stopFollowing();
      this.#sight = undefined;
    };
  }

  see(sight: Sight): void {
    this.#sight = sight;
    this.#step();
  }

  readonly retry = (): void => {
    this.failure.value = undefined;
    this.#fruitless = 0;
    this.#step();
  };

  /** Looks for news where no event will bring it. */
  refresh(): void {
    if (this.feed.isSubscribed || this.#isBusy || !this.#mayLoad) return;
    void this.#load(pageAround(this.feed.readingId), { alone: true });
  }

  get #mayLoad(): boolean {
    return this.connection.isOnline && this.failure.peek() === undefined;
  }

  #step(): void {
    const state = this.feed.state.peek();
    if (!state || !this.#sight) return;
    const { shown, nearby, fromId } = this.#sight;
    const distance = ([from, to]: Range) =>
      fromId < from ? from - fromId : fromId > to ? fromId - to : 0;
    const [gap] = state.gaps
      .filter((each) => clip([each], nearby).length > 0)
      .sort((a, b) => distance(a) - distance(b));
    const [stale] = uncovered(state.checked, shown).flatMap((range) =>
      uncovered(state.gaps, range),
    );
    this.isUpdating.value = this.#mayLoad && !!stale && state.stretch.messages.length > 0;
    if (this.#isBusy || !this.#mayLoad) return;

    const isGapShown = gap && clip([gap], shown).length > 0;
    if (stale && !isGapShown) void this.#load(pageAround(stale[1]));
    else if (gap && this.#fruitless++ < FRUITLESS_PAGES) void this.#load(pageForGap(gap, fromId));
    else if (gap) this.failure.value = "Everything that came so far is muted.";
  }

  async #load(request: PageRequest, options?: { alone: boolean }): Promise<void> {
    const epoch = this.#epoch;
    const before = this.feed.state.peek()?.stretch;
    this.#isBusy = true;
    try {
      const { range } = await this.loadPage(request);
      if (epoch === this.#epoch) await this.feed.vouch(range, options);
    } catch (error) {
      if (epoch === this.#epoch) this.failure.value = describeError(error);
    }
    if (epoch !== this.#epoch) return;
    if (this.feed.state.peek()?.stretch !== before) this.#fruitless = 0;
    // A task later, the view has laid out what came and said what is in sight now.
    setTimeout(() => {
      if (epoch !== this.#epoch) return;
      this.#isBusy = false;
      this.#step();
    });
  }
}
