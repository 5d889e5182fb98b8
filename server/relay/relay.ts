import { setMaxListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Connection } from "../../sw/api/connection.ts";
import { MINUTE, SECOND, type Clock } from "../../sw/model/clock.ts";
import type { Notice } from "../../sw/model/notifications-payload.ts";
import type { Log } from "../log.ts";
import { Courier } from "./courier.ts";
import type { Database } from "./database.ts";
import { Gates } from "./gate.ts";
import type { Keys } from "./keys.ts";
import { lightFetch } from "./light-fetch.ts";
import { LIMITS, Refusal } from "./limits.ts";
import { PushQueue } from "./push-queue.ts";
import { Registry, type Account, type Device, type Login, type Progress } from "./registry.ts";
import { Watcher } from "./watcher.ts";
import { PushSender, type Outcome } from "./web-push.ts";

const REQUESTS_PER_SERVER = 8;
const STOP_DEADLINE = 8 * SECOND;

export interface RelayOptions {
  db: Database;
  keys: Keys;
  /** Origins of the Zulip servers that may be watched. */
  servers: ReadonlySet<string>;
  pushHosts: readonly string[];
  clock: Clock;
  log: Log;
}

/** Watches each subscribed account, and pushes what should notify to its devices. */
export class Relay {
  readonly #registry: Registry;
  readonly #queue: PushQueue;
  readonly #courier: Courier;
  readonly #watchers = new Map<number, Watcher>();
  readonly #gates = new Gates(REQUESTS_PER_SERVER);
  readonly #stopping = new AbortController();

  constructor(readonly options: RelayOptions) {
    const { db, keys, servers, pushHosts, clock, log } = options;
    this.#registry = new Registry(db, keys.storage);
    this.#queue = new PushQueue(db, keys.storage);
    // Every device that waits to retry listens to it.
    setMaxListeners(0, this.#stopping.signal);
    this.#courier = new Courier({
      registry: this.#registry,
      queue: this.#queue,
      sender: new PushSender(keys.vapid, pushHosts, clock),
      clock,
      log,
      signal: this.#stopping.signal,
      onGone: (device) => this.removeDevice(device, "the push service ended it"),
    });

    const accounts = this.#registry.accounts();
    // The others are kept: leaving out --zulip once should not sign everyone off.
    const served = accounts.filter(({ server }) => servers.has(server));
    for (const account of served) {
      this.#watch(account);
      for (const { id } of this.#registry.devicesOf(account.id)) this.#courier.wake(id);
    }
    if (accounts.length > 0) {
      log("relay resumed", { watched: served.length, unserved: accounts.length - served.length });
    }
  }

  connect(server: string, credentials: Login): Connection {
    return { server, credentials, fetch: lightFetch, clock: this.options.clock };
  }

  /** How many accounts are in each state. */
  health(): Record<Watcher["state"], number> {
    const counts = { live: 0, polling: 0, connecting: 0 };
    for (const { state } of this.#watchers.values()) counts[state]++;
    return counts;
  }

  device(id: string): Device | undefined {
    return this.#registry.device(id);
  }

  stateOf({ accountId }: Device): Watcher["state"] | "paused" {
    return this.#watchers.get(accountId)?.state ?? "paused";
  }

  /** `login` must have been verified. The same endpoint again renews its device. */
  addDevice(
    { server, userId, login, progress }: Omit<Account, "id" | "queueId">,
    details: Pick<Device, "subscription" | "hideText">,
  ): { id: string; token: string } {
    let account = this.#registry.findAccount(server, userId);
    if (account && account.login.apiKey !== login.apiKey) {
      // A user has one key at a time, so the devices that gave the old one have lost their access.
      void this.#removeAccount(account.id, "its API key was replaced");
      account = undefined;
    }
    account ??= this.#registry.addAccount(server, userId, login, progress);

    const devices = this.#registry.devicesOf(account.id);
    const { endpoint } = details.subscription;
    const known = devices.find(({ subscription }) => subscription.endpoint === endpoint);
    if (!known && devices.length >= LIMITS.devicesPerAccount) {
      const limit = `An account can have notifications on ${LIMITS.devicesPerAccount} devices.`;
      throw new Refusal(409, `${limit} Turn them off on one first.`);
    }
    const receipt = this.#registry.saveDevice(account.id, details, known?.id);
    if (!this.#watchers.has(account.id)) this.#watch(account);
    if (!known) this.options.log("device added", { account: account.id, server, user: userId });
    return receipt;
  }

  async removeDevice({ id, accountId }: Device, reason: string): Promise<void> {
    this.#registry.removeDevice(id);
    this.options.log("device removed", { account: accountId, reason });
    if (this.#registry.devicesOf(accountId).length > 0) return;
    await withDeadline(this.#removeAccount(accountId, "its last device left"));
  }

  sendTest(device: Device): Promise<Outcome> {
    return this.#courier.send(device, { type: "test" }, MINUTE);
  }

  /** Deletes the queues and lets pushes in flight land. Those that still wait stay stored. */
  async stop(): Promise<void> {
    if (this.#stopping.signal.aborted) return;
    this.#stopping.abort();
    const watchers = [...this.#watchers.values()].map((watcher) => watcher.stop());
    await withDeadline(Promise.all([...watchers, this.#courier.settle()]));
    this.options.db.close();
  }

  #watch(account: Account): void {
    const { id, server, login } = account;
    const watcher = new Watcher(account, {
      connection: this.connect(server, login),
      gate: this.#gates.of(server),
      log: (event, fields) => this.options.log(event, { account: id, ...fields }),
      shownIds: () => this.#queue.shownIds(id),
      saveQueue: (queueId) => this.#registry.saveQueue(id, queueId),
      commit: (notices, withdrawnIds, progress) =>
        this.#commit(id, notices, withdrawnIds, progress),
      onRevoked: () => void this.#removeAccount(id, "Zulip no longer accepts its API key"),
    });
    this.#watchers.set(id, watcher);
  }

  #commit(accountId: number, notices: Notice[], withdrawnIds: number[], progress: Progress): void {
    const devices = notices.length > 0 ? this.#registry.devicesOf(accountId) : [];
    const expiresAt = this.options.clock.now() + LIMITS.pushLifetime;
    this.options.db.transaction(() => {
      this.#queue.withdraw(accountId, withdrawnIds);
      for (const { id } of devices) {
        for (const notice of notices) this.#queue.add(id, notice, expiresAt);
      }
      this.#registry.saveProgress(accountId, progress);
    });
    for (const { id } of devices) this.#courier.wake(id);
  }

  /** The key is erased at once. The promise waits for the queue to be deleted. */
  async #removeAccount(id: number, reason: string): Promise<void> {
    const stopped = this.#watchers.get(id)?.stop();
    this.#watchers.delete(id);
    this.#registry.removeAccount(id);
    this.options.log("account removed", { account: id, reason });
    await stopped;
  }
}

/** A server that does not answer must not keep the relay from stopping. */
function withDeadline(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, delay(STOP_DEADLINE, undefined, { ref: false })]);
}
