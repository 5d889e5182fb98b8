import type { ServerEvent } from "../api/events.ts";

/** What reached the store while one fetch was in flight, and may be newer than its answer. */
export class Overtaken {
  /** Messages whose whole state is now known from elsewhere. */
  readonly replaced = new Set<number>();
  /** Messages of which a part changed, so that neither copy can be trusted whole. */
  readonly patched = new Set<number>();
  readonly moved = new Set<number>();
  readonly flagged = new Set<number>();
  /** So much changed that the answer is of no use. */
  isVoid = false;

  note(event: ServerEvent): void {
    switch (event.type) {
      case "message":
        this.replaced.add(event.message.id);
        break;
      case "delete_message":
        addAll(this.replaced, event.message_ids);
        break;
      case "update_message":
        addAll(this.patched, [event.message_id, ...event.message_ids]);
        if (event.orig_subject !== undefined) addAll(this.moved, event.message_ids);
        break;
      case "reaction":
      case "submessage":
        this.patched.add(event.message_id);
        break;
      case "update_message_flags":
        addAll(this.flagged, event.messages);
        this.isVoid ||= event.all;
        break;
      case "subscription":
        this.isVoid ||= event.op === "add" || event.op === "remove";
        break;
      case "stream":
        this.isVoid ||= event.op !== "update" || event.property === "invite_only";
        break;
      default:
    }
  }
}

/** Keeps a slow fetch from overwriting a newer event. */
export class Races {
  readonly #inFlight = new Set<Overtaken>();

  /** Runs a fetch, and the write of its answer, with a record of what overtook it. */
  async watch<Result>(fetchAndStore: (overtaken: Overtaken) => Promise<Result>): Promise<Result> {
    const overtaken = new Overtaken();
    this.#inFlight.add(overtaken);
    try {
      return await fetchAndStore(overtaken);
    } finally {
      this.#inFlight.delete(overtaken);
    }
  }

  /** Call this and those below before the transaction that stores the news. */
  noteEvents(events: readonly ServerEvent[]): void {
    for (const overtaken of this.#inFlight) for (const event of events) overtaken.note(event);
  }

  noteFetched(by: Overtaken, ids: readonly number[]): void {
    for (const overtaken of this.#inFlight) if (overtaken !== by) addAll(overtaken.replaced, ids);
  }

  /** A fetch leaves out the messages that overtook it, and those may now be lost. */
  noteEviction(): void {
    for (const overtaken of this.#inFlight) overtaken.isVoid ||= overtaken.replaced.size > 0;
  }

  voidAll(): void {
    for (const overtaken of this.#inFlight) overtaken.isVoid = true;
  }
}

function addAll(set: Set<number>, ids: readonly number[]): void {
  for (const id of ids) set.add(id);
}
