import type { Connection } from "../api/connection.ts";
import { hasStatus, NetworkError } from "../api/errors.ts";
import { deleteQueue } from "../api/events.ts";
import { backoffDelay, sleep } from "../model/clock.ts";
import { isEqual } from "../model/equal.ts";
import { randomId } from "../model/random.ts";
import type { Status } from "../protocol.ts";
import { accountDatabase, type AccountDatabase } from "../store/account.ts";
import { isStorageFull } from "../store/database.ts";
import type { Account, DeviceDatabase } from "../store/device.ts";
import type { Stamp } from "../store/intents.ts";
import type { AccountChanges, Tx } from "../store/schema.ts";
import { Bell, until } from "./bell.ts";
import type { Environment } from "./environment.ts";
import { Pacer } from "./pacer.ts";
import { Races } from "./races.ts";

/** What a session needs from the engine that all accounts share. */
export interface SessionHost {
  env: Environment;
  device: DeviceDatabase;
  /** Evicts some cached data. False if there was none. */
  freeSpace(): Promise<boolean>;
  report(during: string, error: unknown, accountId?: string): void;
  /** The browser closed a database. */
  onStorageLost(): void;
}

export type Request<Result> = (connection: Connection) => Promise<Result>;
export type Priority = "foreground" | "background";
type Work<Result> = (tx: Tx) => Result | Promise<Result>;

/**
 * One account's credentials, database and connection, from login or worker start until it ends.
 * Every request and write checks the session's signal, so a late answer writes nothing.
 */
export class Session {
  readonly env: Environment;
  readonly signal: AbortSignal;
  readonly races = new Races();
  /** Rung to poll at once. */
  readonly wakeUp: Bell;
  /** Rung when the user asks for a retry. Nothing less is worth giving up a register for. */
  readonly retryAsked: Bell;
  /** Rung when whatever failed is worth trying again without waiting out its back-off. */
  readonly recovered: Bell;
  readonly statusChanged: Bell;
  status: Status = { state: "connecting" };

  readonly #controller = new AbortController();
  readonly #db: AccountDatabase;
  readonly #pacer: Pacer;
  readonly #listeners = new Set<(changes: AccountChanges) => void>();
  #isOnline = false;
  #wasInterrupted = false;

  constructor(
    readonly account: Account,
    private readonly host: SessionHost,
  ) {
    this.env = host.env;
    this.signal = this.#controller.signal;
    this.wakeUp = new Bell(this.signal);
    this.retryAsked = new Bell(this.signal);
    this.recovered = new Bell(this.signal);
    this.statusChanged = new Bell(this.signal);
    this.#pacer = new Pacer(this.env.clock, this.signal);
    this.#db = accountDatabase(host.device, account.id, {
      onCommit: (changes) => {
        this.env.notify({ type: "changes", accountId: account.id, changes });
        this.noteChanges(changes);
      },
      onLost: () => host.onStorageLost(),
    });
  }

  end(): void {
    this.#controller.abort();
    this.#db.close();
  }

  get connection(): Connection {
    const { server, email, apiKey } = this.account;
    const { fetch, clock } = this.env;
    return { server, credentials: { email, apiKey }, fetch, clock, signal: this.signal };
  }

  /** Makes a request within the rate limit. If it fails, the loop checks the connection. */
  async request<Result>(request: Request<Result>, priority: Priority = "foreground") {
    try {
      return await this.#pacer[priority](() => request(this.connection));
    } catch (error) {
      if (this.#isOnline && (error instanceof NetworkError || hasStatus(error, 401))) {
        this.#isOnline = false;
        this.wakeUp.ring();
      }
      throw error;
    }
  }

  /** A queue left alive would hold back the user's notification emails until it expired. */
  abandonQueue(queueId: string): void {
    // With no signal, since the session may be ending too.
    deleteQueue({ ...this.connection, signal: undefined }, queueId).catch(() => undefined);
  }

  read<Result>(work: Work<Result>): Promise<Result> {
    return this.#transact("read", work);
  }

  write<Result>(work: Work<Result>): Promise<Result> {
    return this.#transact("write", work);
  }

  writeOwned<Result>(work: Work<Result>): Promise<Result> {
    return this.#transact("writeOwned", work);
  }

  /** `work` runs again after each eviction, so it must change nothing but the store. */
  async #transact<Result>(mode: "read" | "write" | "writeOwned", work: Work<Result>) {
    for (;;) {
      this.signal.throwIfAborted();
      try {
        const result = await this.#db[mode](async (tx) => {
          const result = await work(tx);
          this.signal.throwIfAborted();
          return result;
        });
        this.signal.throwIfAborted();
        return result;
      } catch (error) {
        if (!isStorageFull(error) || !(await this.host.freeSpace())) throw error;
      }
    }
  }

  /** Hears of every commit to this account, a window's included. */
  onChanges(listener: (changes: AccountChanges) => void): void {
    this.#listeners.add(listener);
  }

  noteChanges(changes: AccountChanges): void {
    for (const listener of this.#listeners) listener(changes);
  }

  /** Whether the last poll succeeded and its events are stored, and nothing has failed since. */
  get isOnline(): boolean {
    return this.#isOnline;
  }

  setStatus(status: Status, isOnline = false): void {
    if (this.signal.aborted) return;
    if (!isEqual(status, this.status)) {
      this.env.notify({ type: "status", accountId: this.account.id, status });
    }
    if (isOnline && this.#wasInterrupted) this.recovered.ring();
    this.#wasInterrupted = !isOnline;
    this.#isOnline = isOnline;
    this.status = status;
    this.statusChanged.ring();
  }

  /** Throws if the session ends first. */
  async whenOnline(): Promise<void> {
    while (!this.#isOnline && !this.signal.aborted) await until(this.statusChanged.signal);
    this.signal.throwIfAborted();
  }

  /** Waits before the next try, unless `cutShort` aborts. */
  backOff(failures: number, cutShort = this.recovered.signal): Promise<void> {
    return sleep(this.env.clock, backoffDelay(failures, this.env.random), cutShort);
  }

  stamp(): Stamp {
    return { id: randomId(this.env.random), createdAt: this.env.clock.now() };
  }

  /** Keeps an error for "Copy diagnostics". */
  report(during: string, error: unknown): void {
    if (!this.signal.aborted) this.host.report(during, error, this.account.id);
  }
}
