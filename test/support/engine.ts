/**
 * The real engine on fake IndexedDB and a fake clock, against demo servers.
 *
 *     const { device, demo, member } = await startEngine({ featureLevel: 277 });
 *     await demo.colleague.send("design", "handles", "Hello.");
 *     await device.advance(SECOND);             // Time passes only when told to.
 *     await member.act({ kind: "star", ... });  // `member` does what a window would.
 *     await member.read((tx) => ...);
 *     await device.restartWorker();
 */
import { createHash } from "node:crypto";
import { setMaxListeners } from "node:events";
import { onTestFinished } from "vitest";
import { seededRandom } from "../../server/demo/random.ts";
import { engineAnswers } from "../../sw/answers.ts";
import { Engine, type Extension } from "../../sw/engine.ts";
import type { Action } from "../../sw/model/intents.ts";
import type { Conversation, Narrow } from "../../sw/model/narrow.ts";
import { randomId } from "../../sw/model/random.ts";
import type { Notice } from "../../sw/protocol.ts";
import { accountDatabase } from "../../sw/store/account.ts";
import { readCoverage } from "../../sw/store/coverage.ts";
import { isStorageFull } from "../../sw/store/database.ts";
import { deviceDatabase } from "../../sw/store/device.ts";
import { saveDraft } from "../../sw/store/drafts.ts";
import { enqueue, readIntents } from "../../sw/store/intents.ts";
import { EVERYTHING, readMessages } from "../../sw/store/read-messages.ts";
import type { State, Tx } from "../../sw/store/schema.ts";
import { getState } from "../../sw/store/state.ts";
import { LOGINS, startDemo, type TestDemo, type TestDemoOptions } from "./demo.ts";
import { createFakeClock } from "./fake-clock.ts";
import { resetStorage, settle } from "./fake-storage.ts";

export const FEATURE_LEVELS = [277, 371, 498] as const;

// Everything in a session listens to its one abort signal, which Node would take for a leak.
setMaxListeners(0);

// The real digest runs on another thread, which would make the order of events vary between runs.
crypto.subtle.digest = async (_algorithm, data) =>
  Uint8Array.from(createHash("sha256").update(data).digest()).buffer;

/** A browser profile: its storage, its worker, and the servers that it can reach. */
export class Device {
  readonly clock = createFakeClock(undefined, settle);
  readonly random;
  readonly demos: TestDemo[] = [];
  readonly notices: Notice[] = [];
  /** How wrong the device's clock is, in milliseconds. */
  skew = 0;
  engine: Engine;
  /** Stands between the worker and the servers. */
  fetch = (url: string, init: RequestInit) => {
    const demo = this.demos.find(({ origin }) => url.startsWith(`${origin}/`));
    return demo ? demo.fetch(url, init) : Promise.reject(new TypeError("fetch failed"));
  };

  readonly #extensions;
  readonly #locks = new Map<string, Promise<unknown>>();

  constructor({ seed = 1, extensions = [] as Extension[] } = {}) {
    resetStorage();
    this.random = seededRandom(seed);
    this.#extensions = extensions;
    this.engine = this.#createEngine();
  }

  addDemo(options: TestDemoOptions = {}) {
    const origin = `https://chat${this.demos.length + 1}.example.com`;
    const demo = startDemo({ clock: this.clock, random: this.random, origin, ...options });
    this.demos.push(demo);
    return demo;
  }

  /** What the worker does for each ask of a window. */
  get ask() {
    return engineAnswers(this.engine);
  }

  /** Lets time pass. With no argument, it only lets pending work finish. */
  advance(ms = 0) {
    return this.clock.advance(ms);
  }

  /** Logs in, and lets the first sync run as far as it can without time passing. */
  async logIn(demo: TestDemo, { email, password } = LOGINS.member) {
    await this.engine.start();
    const id = await this.ask.logIn({ server: demo.origin, email, password });
    await this.advance();
    return openWindow(this, id);
  }

  killWorker() {
    this.engine.stop();
    this.engine.device.close();
    this.engine = this.#createEngine();
  }

  async restartWorker() {
    this.killWorker();
    await this.engine.start();
    await this.advance();
  }

  async setOnline(isOnline: boolean) {
    for (const demo of this.demos) demo.faults.setOffline(!isOnline);
    await this.ask.wake({});
    await this.advance();
  }

  async close() {
    this.engine.stop();
    await settle();
    for (const demo of this.demos) demo.close();
  }

  #createEngine() {
    const env = {
      clock: { now: () => this.clock.now() + this.skew, setTimer: this.clock.setTimer },
      random: this.random,
      fetch: (url, init) => this.fetch(url, init),
      notify: (notice) => void this.notices.push(notice),
      withLock: (name, signal, task) => {
        const turn = (this.#locks.get(name) ?? Promise.resolve()).then(() => {
          signal.throwIfAborted();
          return task();
        });
        this.#locks.set(
          name,
          turn.catch(() => undefined),
        );
        return turn;
      },
    };
    return new Engine(env, this.#extensions);
  }
}

/** A tab on one account: it reads the store, writes what the user made, and nudges the worker. */
export function openWindow(device: Device, id: string) {
  const db = accountDatabase(deviceDatabase(), id, {
    onCommit: (changes) => void device.ask.nudge({ accountId: id, changes }).catch(() => undefined),
  });
  const stamp = () => ({ id: randomId(device.random), createdAt: device.engine.env.clock.now() });
  async function write<Result>(work: (tx: Tx) => Result | Promise<Result>): Promise<Result> {
    try {
      return await db.writeOwned(work);
    } catch (error) {
      if (isStorageFull(error) && (await device.ask.freeSpace())) return write(work);
      throw error;
    }
  }
  const read = <Result>(work: (tx: Tx) => Result | Promise<Result>) => db.read(work);
  const act = (action: Action) => write((tx) => enqueue(tx, action, stamp()));
  return {
    id,
    db,
    stamp,
    read,
    write,
    act,
    send: (conversation: Conversation, content: string) =>
      act({ kind: "send", conversation, content }),
    saveDraft: (narrow: Conversation, content: string) =>
      write((tx) => saveDraft(tx, { narrow, topic: "", content, savedAt: device.clock.now() })),
    load: (narrow: Narrow, page = {}) =>
      device.ask.loadPage({
        accountId: id,
        narrow,
        anchor: "newest",
        before: 100,
        after: 0,
        ...page,
      }),
    status: () => device.engine.statuses.get(id)?.state,
    state: <Key extends keyof State>(key: Key) => read((tx) => getState(tx, key)),
    messages: (narrow: Narrow = { kind: "all" }) =>
      read((tx) => readMessages(tx, narrow, EVERYTHING)),
    coverage: (narrow: Narrow) => read((tx) => readCoverage(tx, narrow)),
    intents: () => read(readIntents),
    drafts: () => read((tx) => tx.list("drafts")),
    unreadIds: async () =>
      (await read((tx) => tx.list("unreads"))).flatMap(({ ids }) => ids).sort((a, b) => a - b),
  };
}

export type TestWindow = ReturnType<typeof openWindow>;

/** A device with one demo, and nobody logged in. Both end with the test. */
export function startDevice({
  extensions,
  ...options
}: TestDemoOptions & { extensions?: Extension[] } = {}) {
  const device = new Device({ extensions });
  onTestFinished(() => device.close());
  return { device, demo: device.addDemo(options) };
}

/** The same, with the member logged in and caught up. */
export async function startEngine(options: Parameters<typeof startDevice>[0] = {}) {
  const { device, demo } = startDevice(options);
  return { device, demo, member: await device.logIn(demo) };
}
