import { describeError, ZulipError } from "./api/errors.ts";
import type { ServerEvent } from "./api/events.ts";
import { isUnderway } from "./model/intents.ts";
import { draftSync } from "./outbox/draft-sync.ts";
import { runOutbox } from "./outbox/outbox.ts";
import type { Diagnostics, Status } from "./protocol.ts";
import { accountDatabase, AccountGoneError } from "./store/account.ts";
import { deviceDatabase, readAccounts, type Account, type DeviceDatabase } from "./store/device.ts";
import { evictOldestHistory } from "./store/evict.ts";
import { readIntents } from "./store/intents.ts";
import { until } from "./sync/bell.ts";
import { catchUp } from "./sync/catch-up.ts";
import { keepDoing, type Chore } from "./sync/chore.ts";
import type { Environment } from "./sync/environment.ts";
import { runLoop } from "./sync/loop.ts";
import { Session, type SessionHost } from "./sync/session.ts";

/** A part of the worker that builds on sync, such as notifications or the media cache. */
export interface Extension {
  /** Run for each account while its loop runs. */
  chores?: Chore[];
  /** Hears of each batch once it is stored. */
  onEvents?(session: Session, events: readonly ServerEvent[]): Promise<void>;
  /** Removes what it holds of an account that has logged out. It may be called again after a kill. */
  forget?(accountId: string): Promise<void>;
  /** Gives up some of its cache, before any history goes. False if it has none. */
  freeSpace?(): Promise<boolean>;
}

const ERRORS_KEPT = 30;

/** Runs a session for every account on the device. */
export class Engine implements SessionHost {
  readonly device: DeviceDatabase;
  readonly errors: Diagnostics["errors"] = [];
  readonly #sessions = new Map<string, Session>();
  readonly #started = new WeakSet<Session>();
  #isRunning = false;
  #refreshing = Promise.resolve();
  #freeing: Promise<boolean> | undefined;

  constructor(
    readonly env: Environment,
    readonly extensions: readonly Extension[] = [],
  ) {
    this.device = deviceDatabase({
      onCommit: (changes) => env.notify({ type: "device", changes }),
      onLost: () => this.onStorageLost(),
    });
  }

  start(): Promise<void> {
    this.#isRunning = true;
    return this.refresh();
  }

  stop(): void {
    this.#isRunning = false;
    for (const id of this.#sessions.keys()) this.endSession(id);
  }

  /** Makes the sessions match the stored accounts. Calls take turns, so the last one is right. */
  refresh(): Promise<void> {
    const match = async () => {
      const accounts = await this.device.read(readAccounts);
      for (const [id, { account }] of this.#sessions) {
        const stored = accounts.find((candidate) => candidate.id === id);
        if (stored?.apiKey !== account.apiKey || stored.email !== account.email)
          this.endSession(id);
      }
      for (const account of accounts) this.#open(account);
    };
    return (this.#refreshing = this.#refreshing.then(match, match));
  }

  /** An account's session. Its loop runs only between `start` and `stop`. */
  async session(accountId: string): Promise<Session> {
    if (!this.#sessions.has(accountId)) await this.refresh();
    const session = this.#sessions.get(accountId);
    if (!session) throw new AccountGoneError();
    return session;
  }

  get sessions(): Session[] {
    return [...this.#sessions.values()];
  }

  get statuses(): Map<string, Status> {
    return new Map(this.sessions.map(({ account, status }) => [account.id, status]));
  }

  /** The next `refresh` starts it afresh, if the account is still there. */
  endSession(accountId: string): void {
    this.#sessions.get(accountId)?.end();
    this.#sessions.delete(accountId);
  }

  /** With `force`, it also restarts a loop that had given up, or a register that hangs. */
  async wake(accountId: string | undefined, force = false): Promise<void> {
    for (const session of this.sessions) {
      if (accountId !== undefined && session.account.id !== accountId) continue;
      const { state } = session.status;
      if (force && (state === "failed" || state === "needs-login"))
        this.endSession(session.account.id);
      if (force) session.retryAsked.ring();
      session.wakeUp.ring();
      session.recovered.ring();
    }
    await this.refresh();
  }

  /** Resolves once every outbox is empty or cannot be emptied now, and says which. */
  async drainOutboxes(): Promise<boolean> {
    const drain = async (session: Session) => {
      if (session.status.state === "offline") {
        // The browser says that the network is back, which the loop has yet to find out.
        session.setStatus({ state: "connecting" });
        session.wakeUp.ring();
      }
      for (;;) {
        const hasChanged = session.statusChanged.signal;
        if (!(await session.read(readIntents)).some(isUnderway)) return true;
        if (!["connecting", "updating", "current"].includes(session.status.state)) return false;
        await until(hasChanged);
      }
    };
    return (await Promise.all(this.sessions.map(drain))).every(Boolean);
  }

  /** Media goes first, then the oldest history. Owned data never goes. */
  freeSpace(): Promise<boolean> {
    // Every write that is under way fails at once, and one eviction serves them all.
    return (this.#freeing ??= this.#evict().finally(() => (this.#freeing = undefined)));
  }

  async #evict(): Promise<boolean> {
    for (const extension of this.extensions) if (await extension.freeSpace?.()) return true;
    let hasFreed = false;
    for (const { id: accountId } of await this.device.read(readAccounts)) {
      this.#sessions.get(accountId)?.races.noteEviction();
      // Apart from the session, whose own writes would call this again.
      const db = accountDatabase(this.device, accountId, {
        onCommit: (changes) => this.env.notify({ type: "changes", accountId, changes }),
      });
      try {
        if (await evictOldestHistory(db)) hasFreed = true;
      } finally {
        db.close();
      }
    }
    return hasFreed;
  }

  report(during: string, error: unknown, accountId?: string): void {
    // The server's own words may quote a topic or a name.
    const text =
      error instanceof ZulipError ? `${error.status} ${error.code}` : describeError(error);
    const name = error instanceof Error ? error.name : "Error";
    this.errors.push({ at: this.env.clock.now(), accountId, during, error: `${name}: ${text}` });
    if (this.errors.length > ERRORS_KEPT) this.errors.shift();
  }

  onStorageLost(): void {
    this.refresh().catch((error: unknown) => this.report("storage", error));
  }

  #open(account: Account): void {
    const session = this.#sessions.get(account.id) ?? new Session(account, this);
    this.#sessions.set(account.id, session);
    if (!this.#isRunning || this.#started.has(session)) return;
    this.#started.add(session);
    // For `drainOutboxes`, which waits on both.
    session.onChanges(({ intents }) => {
      if (intents) session.statusChanged.ring();
    });
    this.env.notify({ type: "status", accountId: account.id, status: session.status });
    // The lock keeps an old and a new version of the worker from both polling and sending.
    this.env
      .withLock(`bulb-sync-${account.id}`, session.signal, () => this.#run(session))
      .catch((error: unknown) => session.report("sync", error));
  }

  async #run(session: Session): Promise<void> {
    const chores = [catchUp, draftSync, ...this.extensions.flatMap(({ chores = [] }) => chores)];
    await Promise.all([
      runLoop(session, (events) => {
        for (const extension of this.extensions) {
          extension
            .onEvents?.(session, events)
            .catch((error: unknown) => session.report("events", error));
        }
      }),
      runOutbox(session),
      ...chores.map((chore) => keepDoing(session, chore)),
    ]);
  }
}
