import { signal } from "@preact/signals";
import { isConversation, type Narrow } from "../../sw/model/narrow.ts";

const BATCH_MS = 250;

/** By `web_mark_read_on_scroll_policy`: 1 always, 2 only in conversations, 3 never. */
export function marksOnScroll(narrow: Narrow, policy: number): boolean {
  return narrow.kind !== "starred" && policy !== 3 && (policy !== 2 || isConversation(narrow));
}

/** Marks messages as read once they have been on screen, a batch at a time. */
export class ReadMarker {
  /** Set by "mark as unread", so that the next scroll does not undo it. */
  readonly isPaused = signal(false);

  /** On screen during this visit. One that turns unread later was marked so on purpose. */
  readonly #seen = new Set<number>();
  /** Those whose marking has begun, and may not show yet. */
  readonly #marking = new Set<number>();
  #batch: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly markRead: (messageIds: number[]) => void) {}

  see(id: number, isUnread: boolean): void {
    if (this.isPaused.peek() || this.#seen.has(id)) return;
    this.#seen.add(id);
    if (!isUnread) return;
    this.#batch.push(id);
    this.#marking.add(id);
    this.#timer ??= setTimeout(this.flush, BATCH_MS);
  }

  isMarking(id: number): boolean {
    return this.#marking.has(id);
  }

  readonly flush = (): void => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#batch.length > 0) this.markRead(this.#batch.splice(0));
  };

  pause(): void {
    this.flush();
    this.#marking.clear();
    this.isPaused.value = true;
  }

  /** Starts afresh, so that whatever is unread counts when it is next seen. */
  resume(): void {
    this.forget();
    this.isPaused.value = false;
  }

  forget(): void {
    this.#seen.clear();
  }
}
