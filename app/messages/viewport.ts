// Scroll anchoring. Safari has none, and the other browsers' gives up at the top of a list.

/** Where a list stands. `Infinity` as the id is its end. */
export interface Place {
  id: number;
  /** How far below the top edge the message starts. Absent, it is centred. */
  offset?: number;
}

export interface Box {
  element: HTMLElement;
  id: number;
  /** From the top of the content, in pixels. */
  top: number;
  bottom: number;
}

/** What the list is like at this moment, which only its owner knows. */
export interface Conditions {
  /** Whether the bottom of the content is the end of the conversation. */
  isComplete: boolean;
  /** Whether more may yet come at this id. */
  isAwaited: (id: number) => boolean;
  /** A message that following the end must not carry off the top unseen. */
  holdId: number | undefined;
}

export interface Measure {
  /** Every message in the DOM. */
  boxes: Box[];
  /** The part of the content that is on screen. */
  top: number;
  bottom: number;
  contentHeight: number;
}

/** Room for the sticky header and the unread line. */
export const HEADROOM = 60;
/** What a sticky header hides. */
export const COVER = 44;
/** This near to the bottom counts as being there. */
const SLACK = 8;

export class Viewport {
  /** Whether it stays at the bottom as content and height change. */
  isPinned = false;
  /** Where it is headed, until that message is there to be shown or the user scrolls. */
  target: Place | undefined;

  hasUserScrolled = false;

  /** The rows that must not move, in order of preference, as they lay at the last look. */
  #anchors: Box[] = [];
  #top = 0;
  #max = 0;
  /** Where it stood when the message being read vanished, as it does when its topic has moved. */
  #lostPlace: Place | undefined;
  #frame: { edge: number; height: number } | undefined;
  /** The fraction of a pixel that the browser rounded away, which would otherwise add up. */
  #carry = 0;

  constructor(place: Place) {
    this.goTo(place);
  }

  goTo(place: Place): void {
    this.isPinned = place.id === Infinity;
    this.target = place;
    this.#lostPlace = undefined;
  }

  get place(): Place | undefined {
    const [anchor] = this.#anchors;
    if (this.#lostPlace) return this.#lostPlace;
    if (this.isPinned) return { id: Infinity };
    return this.target ?? (anchor && { id: anchor.id, offset: anchor.top - this.#top });
  }

  /**
   * Undoes whatever a change of layout did to the reader's place, and keeps what the user did.
   * Call it after each render, resize and scroll: their order is not to be relied on.
   */
  settle(scroller: HTMLElement, conditions: Conditions): Measure {
    const { clientHeight: height, scrollHeight: contentHeight } = scroller;
    const max = contentHeight - height;
    // Safari reports its elastic overscroll.
    const now = Math.min(Math.max(scroller.scrollTop, 0), max);
    const edge = scroller.getBoundingClientRect().top;
    const origin = edge - scroller.scrollTop;
    const boxes = [...scroller.querySelectorAll<HTMLElement>("[data-row]")].map((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return {
        element,
        id: Number(element.dataset.row),
        top: top - origin,
        bottom: bottom - origin,
      };
    });

    // The browser itself pulls the position in when the content shrinks.
    const scrolled = now < this.#top && now >= max - 1 ? 0 : now - this.#top;
    if (scrolled !== 0) {
      this.hasUserScrolled = true;
      this.target = this.#lostPlace = undefined;
      const isAtBottom = now >= Math.min(max, this.#max) - SLACK;
      this.isPinned = isAtBottom && (this.isPinned || conditions.isComplete);
    } else if (
      !this.isPinned &&
      !this.target &&
      !boxes.some(({ id }) => id === this.#anchors[0]?.id)
    ) {
      this.#lostPlace = this.place;
    }

    // A line that appears above the list pushes its top edge down.
    const pushed = this.#frame && this.#frame.height !== height ? edge - this.#frame.edge : 0;
    this.#frame = { edge, height };

    let wanted = this.#top + scrolled + pushed + this.#carry + this.#shift(boxes);
    if (this.isPinned) {
      const held = this.target ? undefined : boxes.find(({ id }) => id === conditions.holdId);
      this.isPinned = !held || held.top - HEADROOM >= max;
      wanted = held && !this.isPinned ? held.top - HEADROOM : max;
      if (conditions.isComplete) this.target = undefined;
    } else if (this.target) {
      const { id, offset } = this.target;
      const box = boxes.find((each) => each.id >= id);
      wanted = box
        ? box.top - (offset ?? Math.max(HEADROOM, (height - box.bottom + box.top) / 2))
        : max;
      if (!conditions.isAwaited(id) && (wanted <= max || conditions.isComplete))
        this.target = undefined;
    }
    if (!this.target && conditions.isComplete && wanted >= max - 1) this.isPinned = true;

    wanted = Math.min(Math.max(wanted, 0), max);
    if (Math.abs(wanted - now) >= 1) scroller.scrollTop = wanted;
    this.#top = Math.min(Math.max(scroller.scrollTop, 0), max);
    this.#carry = Math.abs(wanted - this.#top) < 1 ? wanted - this.#top : 0;
    this.#max = max;
    this.#anchors = chooseAnchors(boxes, this.#top, height);
    return { boxes, top: this.#top, bottom: this.#top + height, contentHeight };
  }

  /** How far the first anchor that is left has moved within the content. */
  #shift(boxes: readonly Box[]): number {
    for (const anchor of this.#anchors) {
      const box = boxes.find(({ id }) => id === anchor.id);
      if (box) return box.top - anchor.top;
    }
    return 0;
  }
}

/** The row with the focus, else the first that starts in the clear, else the one that fills it. */
function chooseAnchors(boxes: readonly Box[], top: number, height: number): Box[] {
  const shown = boxes.filter((box) => box.bottom > top && box.top < top + height);
  return [
    ...shown.filter((box) => box.top >= top && box.element.contains(document.activeElement)),
    ...shown.filter((box) => box.top >= top + COVER && box.top < top + height / 2),
    ...shown,
    // For when all that was on screen has gone.
    ...boxes.filter((box) => box.bottom <= top).slice(-1),
    ...boxes.filter((box) => box.top >= top + height).slice(0, 1),
  ];
}
