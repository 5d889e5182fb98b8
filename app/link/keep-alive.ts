import { signal } from "@preact/signals";
import { describeError } from "../../sw/api/errors.ts";
import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";
import { isEqual } from "../../sw/model/equal.ts";
import { OUTBOX_SYNC_TAG, type Pulse, type Status } from "../../sw/protocol.ts";
import { ask, repeatUnanswered, tell } from "./ask.ts";
import { onNotice } from "./notices.ts";
import { register } from "./registration.ts";

/** Twice as long as the worker holds a ping. */
const SILENCE_MS = 40 * SECOND;
const RETRY_MS = 3 * SECOND;

/** Each account's connection, by account id. One that is absent is still starting. */
export const statuses = signal<ReadonlyMap<string, Status>>(new Map());

/** Why the worker cannot be reached, while it cannot. */
export const workerFailure = signal<string>();

/** How many workers this window has outlived. */
export const workerDeaths = signal(0);

let watchedLock: string | undefined;

/** Starts the worker, and keeps it running for as long as this window is open. */
export function keepWorkerAlive(): void {
  onNotice((notice) => {
    if (notice.type === "status")
      setStatuses(new Map(statuses.peek()).set(notice.accountId, notice.status));
  });
  // These say only that something changed: the worker judges the network by its requests.
  for (const type of ["online", "offline"]) addEventListener(type, () => tell("wake", {}));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) return;
    // A phone may have frozen this page, and with it the pings.
    sayHello();
    tell("wake", {});
  });
  navigator.serviceWorker.addEventListener("controllerchange", sayHello);
  void pingForever();
}

/** Has the browser empty the outbox later, even with Bulb closed, where it can do that. */
export async function requestBackgroundSync(): Promise<void> {
  const registration: ServiceWorkerRegistration & {
    sync?: { register(tag: string): Promise<void> };
  } = await navigator.serviceWorker.ready;
  await registration.sync?.register(OUTBOX_SYNC_TAG).catch(() => undefined);
}

function sayHello(): void {
  ask("hello", {}).then(notePulse, () => undefined);
}

/** Each answer sends the next ping, since a hidden page's timers fire only once a minute. */
async function pingForever(): Promise<void> {
  let name: "hello" | "ping" = "hello";
  for (;;) {
    const watchdog = setInterval(repeatUnanswered, SILENCE_MS);
    const startedAt = performance.now();
    try {
      notePulse(await ask(name, {}));
      if (name === "hello") register().catch(() => undefined);
      // A retiring worker answers at once, which must not become a busy loop.
      else if (performance.now() - startedAt < SECOND) await sleep(systemClock, SECOND);
      name = "ping";
    } catch (error) {
      workerFailure.value = describeError(error);
      await sleep(systemClock, RETRY_MS);
      name = "hello";
    } finally {
      clearInterval(watchdog);
    }
  }
}

function notePulse(pulse: Pulse): void {
  workerFailure.value = undefined;
  setStatuses(pulse.statuses);
  if (pulse.lifeLock === watchedLock) return;
  watchedLock = pulse.lifeLock;
  // A kill raises nothing that can be caught, but it releases the worker's locks.
  void navigator.locks.request(pulse.lifeLock, { mode: "shared" }, () => {
    workerDeaths.value++;
    if (watchedLock !== pulse.lifeLock) return;
    repeatUnanswered();
    sayHello();
  });
}

function setStatuses(next: ReadonlyMap<string, Status>): void {
  if (!isEqual(next, statuses.peek())) statuses.value = next;
}
