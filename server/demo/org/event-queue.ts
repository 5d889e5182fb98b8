import { SECOND } from "../../../sw/model/clock.ts";
import { refuse } from "../http/errors.ts";
import { later } from "./org.ts";
import type { Account, Org } from "./types.ts";

export interface ServerEvent {
  type: string;
  [field: string]: unknown;
}

type NumberedEvent = ServerEvent & { id: number };

interface Batch {
  events: NumberedEvent[];
  /** Only in the answer to a poll that waited. */
  queue_id?: string;
}

/** What a client asked for when it registered. */
export interface ClientOptions {
  applyMarkdown: boolean;
  allowEmptyTopic: boolean;
  allPublicChannels: boolean;
  capabilities: ReadonlySet<string>;
  eventTypes: readonly string[] | undefined;
  lifespanSeconds: number;
}

/** One client's events: https://zulip.com/api/get-events */
export class EventQueue {
  readonly id: string;
  readonly account: Account;
  readonly client: ClientOptions;
  readonly #org: Org;
  #events: NumberedEvent[] = [];
  /** Flag events that no poll has seen yet, which later ones of their kind are merged into. */
  readonly #merging = new Map<string, NumberedEvent>();
  #nextEventId = 0;
  #newestPrunedId = -1;
  #lastWaitAt: number;
  #endPoll: (() => void) | undefined;

  constructor(org: Org, id: string, account: Account, client: ClientOptions) {
    this.#org = org;
    this.id = id;
    this.account = account;
    this.client = client;
    this.#lastWaitAt = org.clock.now();
  }

  /** Milliseconds since the last poll that waited. Only such a poll keeps a queue alive. */
  get idleTime(): number {
    return this.#endPoll ? 0 : this.#org.clock.now() - this.#lastWaitAt;
  }

  get isExpired(): boolean {
    return this.idleTime >= this.client.lifespanSeconds * SECOND;
  }

  push(event: ServerEvent): void {
    if (!this.#accepts(event.type)) return;
    // A copy, since the objects that an event names go on changing.
    const numbered = {
      ...(JSON.parse(JSON.stringify(event)) as ServerEvent),
      id: this.#nextEventId++,
    };
    const kind = mergeKind(numbered);
    if (kind === undefined) this.#events.push(numbered);
    else {
      const messages = [this.#merging.get(kind)?.messages ?? [], event.messages].flat();
      this.#merging.set(kind, { ...numbered, messages });
    }
    this.#endPoll?.();
  }

  poll(lastEventId: number, wait: boolean, signal: AbortSignal): Promise<Batch> {
    this.#prune(lastEventId);
    this.#endPoll?.();
    const events = this.#contents();
    if (events.length > 0 || !wait || signal.aborted) return Promise.resolve({ events });

    this.#lastWaitAt = this.#org.clock.now();
    return new Promise((resolve) => {
      const delay = (45 + this.#org.random() * 10) * SECOND;
      const cancelHeartbeat = later(this.#org, delay, () => this.push({ type: "heartbeat" }));
      const end = () => {
        this.#endPoll = undefined;
        cancelHeartbeat();
        signal.removeEventListener("abort", end);
        resolve({ events: this.#contents(), queue_id: this.id });
      };
      this.#endPoll = end;
      signal.addEventListener("abort", end);
    });
  }

  close(): void {
    this.#org.queues.delete(this.id);
    this.#endPoll?.();
  }

  #accepts(type: string): boolean {
    const { eventTypes } = this.client;
    if (!eventTypes || type === "heartbeat") return true;
    if (type === "muted_topics" && eventTypes.includes("user_topic")) return false;
    return eventTypes.includes(type);
  }

  /** An id that is too high is refused only after the events below it are gone. */
  #prune(lastEventId: number): void {
    if (lastEventId < this.#newestPrunedId) {
      refuse(`An event newer than ${lastEventId} has already been pruned!`);
    }
    const newestPruned = this.#events.findLast(({ id }) => id <= lastEventId);
    this.#newestPrunedId = newestPruned?.id ?? this.#newestPrunedId;
    this.#events = this.#events.filter(({ id }) => id > lastEventId);
    if (lastEventId !== this.#newestPrunedId) refuse(`Event ${lastEventId} was not in this queue`);
  }

  #contents(): NumberedEvent[] {
    this.#events = [...this.#events, ...this.#merging.values()].sort((a, b) => a.id - b.id);
    this.#merging.clear();
    return [...this.#events];
  }
}

function mergeKind({ type, op, flag, all }: ServerEvent): string | undefined {
  if (type !== "update_message_flags" || all === true) return undefined;
  return op === "remove" && flag === "read" ? undefined : `${String(op)} ${String(flag)}`;
}

export function liveQueues(org: Org): EventQueue[] {
  for (const queue of org.queues.values()) if (queue.isExpired) queue.close();
  return [...org.queues.values()];
}

export type Audience = Account | ((account: Account) => boolean);
export const everyone: Audience = () => true;

type Tailored = (queue: EventQueue) => ServerEvent | ServerEvent[];

/** Sends an event, or the form of it that each client asked for, to the audience's queues. */
export function emit(org: Org, audience: Audience, event: ServerEvent | Tailored): void {
  for (const queue of liveQueues(org)) {
    const { account } = queue;
    const isAddressed = typeof audience === "function" ? audience(account) : audience === account;
    if (!isAddressed || !account.isActive) continue;
    for (const each of [typeof event === "function" ? event(queue) : event].flat())
      queue.push(each);
  }
}
