import type { Connection } from "../../sw/api/connection.ts";
import { describeError, hasStatus, isRefusal } from "../../sw/api/errors.ts";
import { deleteQueue, getEvents, type ServerEvent } from "../../sw/api/events.ts";
import { getOwnUser } from "../../sw/api/login.ts";
import { registerQueue } from "../../sw/api/register.ts";
import { backoffDelay, MINUTE, SECOND, sleep } from "../../sw/model/clock.ts";
import type { Notice } from "../../sw/model/notifications-payload.ts";
import type { Log } from "../log.ts";
import { Findings, thinBacklog } from "./findings.ts";
import type { Gate } from "./gate.ts";
import { findEditedMentions, findMissed, findSettled, isActive } from "./lookups.ts";
import { PREFERENCE_TYPES, Preferences } from "./preferences.ts";
import type { Account, Progress } from "./registry.ts";

const MESSAGE_TYPES = ["message", "update_message", "update_message_flags", "delete_message"];

/** Without a queue: how often to look for messages, and how old the preferences may grow. */
export const CHECK_INTERVAL = 10 * SECOND;
const FRESH_TO_NOTIFY = MINUTE;
const FRESH_AT_REST = 5 * MINUTE;
const SIDE_REQUEST_TIMEOUT = 3 * SECOND;

export interface WatcherContext {
  connection: Connection;
  gate: Gate;
  log: Log;
  shownIds(): number[];
  saveQueue(queueId: string | null): void;
  /** Stores the three together, so that a crash neither loses a notice nor makes it twice. */
  commit(notices: Notice[], withdrawnIds: number[], progress: Progress): void;
  onRevoked(): void;
}

interface Session {
  preferences: Preferences;
  /** Absent where a queue would silence Zulip's own notifications. */
  queue?: { id: string; lastEventId: number; timeoutMs: number };
  /** Messages that catching up has judged, and that the queue may bring again. */
  judgedIds: Set<number>;
  startedAt: number;
}

/** Follows one account, however many devices it has, and reports what should notify. */
export class Watcher {
  readonly #abort = new AbortController();
  readonly #connection: Connection;
  readonly #userId: number;
  readonly #finished: Promise<void>;
  #progress: Progress;
  #queueId: string | null;
  #session?: Session;
  #wantsQueue = true;
  #failures = 0;

  constructor(
    account: Account,
    private readonly context: WatcherContext,
  ) {
    this.#connection = { ...context.connection, signal: this.#abort.signal };
    this.#userId = account.userId;
    this.#progress = account.progress;
    this.#queueId = account.queueId;
    this.#finished = this.#run();
  }

  get state(): "live" | "polling" | "connecting" {
    if (!this.#session || this.#failures > 0) return "connecting";
    return this.#session.queue ? "live" : "polling";
  }

  /** Resolves once the queue is deleted, or cannot be. */
  stop(): Promise<void> {
    this.#abort.abort();
    return this.#finished;
  }

  async #run(): Promise<void> {
    const { gate } = this.context;
    while (!this.#abort.signal.aborted) {
      try {
        const session = (this.#session ??= await gate.run(() => this.#begin()));
        const isCurrent = await (session.queue
          ? this.#pollQueue(session, session.queue)
          : this.#checkMessages(session));
        if (!isCurrent) this.#session = undefined;
        this.#failures = 0;
      } catch (error) {
        await this.#recover(error);
      }
    }
    await gate.run(() => this.#dropQueue());
  }

  async #recover(error: unknown): Promise<void> {
    const { clock, signal } = this.#connection;
    if (signal?.aborted) return;
    if (hasStatus(error, 401)) {
      this.context.onRevoked();
      return;
    }
    // Logged as a run of failures doubles, so that an outage does not fill the log.
    if (Number.isInteger(Math.log2(++this.#failures))) {
      this.context.log("watch failed", { times: this.#failures, error: describeError(error) });
    }
    // A refused poll means a dead queue. After any other failure the queue may well be alive.
    if (isRefusal(error)) this.#session = undefined;
    if (isRefusal(error) && this.#failures === 1) return;
    const asked = hasStatus(error, 429) ? (error.retryAfterMs ?? 0) : 0;
    await sleep(clock, Math.max(asked, backoffDelay(this.#failures, Math.random)), signal);
  }

  /** Registers, then catches up by fetching: the old queue, if any, is never resumed. */
  async #begin(): Promise<Session> {
    await this.#dropQueue();
    this.#abort.signal.throwIfAborted();
    const takesEvents = this.#wantsQueue;
    // Not abortable: only its answer names the queue that stopping must delete.
    const snapshot = await registerQueue(this.context.connection, {
      fetch_event_types: PREFERENCE_TYPES,
      event_types: takesEvents ? [...PREFERENCE_TYPES, ...MESSAGE_TYPES] : [],
    });
    this.#setQueue(snapshot.queue_id);
    const preferences = new Preferences(this.#userId, snapshot);
    this.#wantsQueue = preferences.mayHoldQueue;
    if (this.#wantsQueue && !takesEvents) return this.#begin();
    if (!this.#wantsQueue) await this.#dropQueue();

    const findings = new Findings(preferences, this.#progress);
    const judgedIds = await findMissed(this.#connection, findings);
    await findEditedMentions(this.#connection, findings);
    await this.#commitFetched(preferences, findings);

    const timeoutMs = snapshot.realm.event_queue_longpoll_timeout_seconds * SECOND;
    const queue = { id: snapshot.queue_id, lastEventId: snapshot.last_event_id, timeoutMs };
    const startedAt = this.#connection.clock.now();
    return { preferences, queue: this.#wantsQueue ? queue : undefined, judgedIds, startedAt };
  }

  /** Takes one batch of events. Says whether the session may go on. */
  async #pollQueue(session: Session, queue: NonNullable<Session["queue"]>): Promise<boolean> {
    const { preferences, judgedIds } = session;
    const { events, lastEventId } = await getEvents(
      { ...this.#connection, timeoutMs: queue.timeoutMs },
      // After a failure, a quick answer shows at once that all is well again.
      { queue_id: queue.id, last_event_id: queue.lastEventId, dont_block: this.#failures > 0 },
    );
    const isRepeat = (event: ServerEvent) =>
      event.type === "message" && judgedIds.has(event.message.id);

    const findings = new Findings(preferences, this.#progress);
    for (const event of events.filter((event) => !isRepeat(event))) {
      preferences.apply(event);
      findings.addEvent(event, () => this.context.shownIds());
    }
    if (findings.hasEditToCheck) await findEditedMentions(this.#connection, findings);
    if (findings.notices.size > 0) await this.#confirmKey();
    this.#commit([...findings.notices.values()], findings);
    queue.lastEventId = lastEventId;
    this.#wantsQueue = preferences.mayHoldQueue;
    return this.#wantsQueue;
  }

  /** Waits, then fetches new messages. Says whether the session may go on. */
  async #checkMessages({ preferences, startedAt }: Session): Promise<boolean> {
    const { clock, signal } = this.#connection;
    await sleep(clock, CHECK_INTERVAL, signal);
    const findings = new Findings(preferences, this.#progress);
    await this.context.gate.run(() => findMissed(this.#connection, findings));
    // No event brings changes, so the next session judges these messages by fresh preferences.
    const hasNews = findings.lastMessageId > this.#progress.lastMessageId;
    if (clock.now() - startedAt > (hasNews ? FRESH_TO_NOTIFY : FRESH_AT_REST)) return false;
    await this.#commitFetched(preferences, findings);
    return true;
  }

  async #commitFetched(preferences: Preferences, findings: Findings): Promise<void> {
    if (findings.notices.size > 0) {
      findings.withdraw(await findSettled(this.#connection, this.context.shownIds()));
      const onlyWhenAway = !preferences.settings.enable_online_push_notifications;
      if (onlyWhenAway && (await isActive(this.#connection, this.#userId)))
        findings.notices.clear();
    }
    const notices = thinBacklog([...findings.notices.values()], this.#connection.clock.now());
    this.#commit(notices, findings);
  }

  #commit(notices: Notice[], { withdrawnIds, progress }: Findings): void {
    this.#abort.signal.throwIfAborted();
    const hasMoved = JSON.stringify(progress) !== JSON.stringify(this.#progress);
    if (!hasMoved && notices.length + withdrawnIds.size === 0) return;
    this.context.commit(notices, [...withdrawnIds], progress);
    this.#progress = progress;
  }

  /** Revoking a key leaves an open poll running, and its answer must not reach a lost device. */
  async #confirmKey(): Promise<void> {
    try {
      await getOwnUser({ ...this.#connection, timeoutMs: SIDE_REQUEST_TIMEOUT });
    } catch (error) {
      if (hasStatus(error, 401)) throw error;
    }
  }

  #setQueue(queueId: string | null): void {
    this.#queueId = queueId;
    this.context.saveQueue(queueId);
  }

  async #dropQueue(): Promise<void> {
    if (this.#queueId === null) return;
    const connection = { ...this.context.connection, timeoutMs: SIDE_REQUEST_TIMEOUT };
    try {
      await deleteQueue(connection, this.#queueId);
      this.#setQueue(null);
    } catch {
      // It is gone already, or will expire within ten minutes.
    }
  }
}
