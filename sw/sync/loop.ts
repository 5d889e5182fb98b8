// The long-poll loop. The worker can die between any two statements, so all that it knows of the
// queue is in the store.
import { describeError, hasStatus, NetworkError, ZulipError } from "../api/errors.ts";
import { getEvents, type ServerEvent } from "../api/events.ts";
import { getOwnUser } from "../api/login.ts";
import { SECOND, sleep } from "../model/clock.ts";
import { AccountGoneError, dropCache } from "../store/account.ts";
import { isStorageFull, NewerDatabaseError } from "../store/database.ts";
import type { Queue } from "../store/schema.ts";
import { getState, requireState } from "../store/state.ts";
import { commitEvents } from "./apply-events.ts";
import { FirstRegisterError, register } from "./register.ts";
import type { Session } from "./session.ts";

type EventsListener = (events: readonly ServerEvent[]) => void;

/** What has gone wrong since a poll last succeeded. */
interface Troubles {
  failures: number;
  deadQueues: number;
  storeFailures: number;
  mustRegister: boolean;
}

const BRIEF_LIMITS_BORNE = 3;
const NO_TROUBLES: Troubles = { failures: 0, deadQueues: 0, storeFailures: 0, mustRegister: false };

/** Keeps the account's store current until the session ends or only the user can help. */
export async function runLoop(session: Session, onEvents: EventsListener): Promise<void> {
  let troubles = NO_TROUBLES;
  // After any doubt the next poll does not wait, which proves the connection at once.
  let mayWait = false;
  while (!session.signal.aborted) {
    const woken = session.wakeUp.signal;
    const retried = session.retryAsked.signal;
    let polledQueue: Queue | undefined;
    try {
      const queue = await session.read((tx) => getState(tx, "queue"));
      if (!queue || troubles.mustRegister) {
        await register(session, queue, retried);
        troubles = { ...troubles, mustRegister: false };
        mayWait = false;
        continue;
      }
      polledQueue = queue;
      const events = await poll(session, queue, mayWait, woken);
      onEvents(events);
      // A waiting poll ends empty only when another took its place. Two must not spin.
      if (mayWait && events.length === 0) await sleep(session.env.clock, SECOND, woken);
      troubles = NO_TROUBLES;
      mayWait = !woken.aborted;
    } catch (error) {
      mayWait = false;
      if (error === woken.reason || error === retried.reason) continue;
      const next = await recover(session, error, troubles, polledQueue, woken);
      if (!next) return;
      troubles = next;
    }
  }
}

async function poll(session: Session, queue: Queue, mayWait: boolean, woken: AbortSignal) {
  const realm = await session.read((tx) => requireState(tx, "realm"));
  const timeoutMs = realm.event_queue_longpoll_timeout_seconds * SECOND;
  const { events, lastEventId } = await getEvents(
    { ...session.connection, signal: woken, timeoutMs },
    {
      queue_id: queue.id,
      last_event_id: queue.lastEventId,
      dont_block: mayWait ? undefined : true,
    },
  );
  const isBehind = await commitEvents(session, events, lastEventId);
  session.setStatus({ state: isBehind ? "updating" : "current" }, true);
  return events;
}

/** Deals with a failure, waiting if need be. Returns `undefined` if the loop should stop. */
async function recover(
  session: Session,
  error: unknown,
  troubles: Troubles,
  polledQueue: Queue | undefined,
  woken: AbortSignal,
): Promise<Troubles | undefined> {
  if (session.signal.aborted || error instanceof AccountGoneError) return undefined;
  session.report(polledQueue ? "poll" : "register", error);
  const reason = describeError(error);
  const failures = troubles.failures + 1;
  const backOff = (count: number) => session.backOff(count, woken);

  if (hasStatus(error, 401)) {
    session.setStatus({ state: "needs-login", reason });
    return undefined;
  }
  if (error instanceof FirstRegisterError || error instanceof NewerDatabaseError) {
    session.setStatus({ state: "failed", reason });
    return undefined;
  }
  // A refused event id comes as a plain BAD_REQUEST, and is as final as a dead queue.
  if (polledQueue && hasStatus(error, 400)) {
    session.setStatus({ state: "updating" });
    session.abandonQueue(polledQueue.id);
    if (troubles.deadQueues > 0) await backOff(troubles.deadQueues);
    return { ...troubles, deadQueues: troubles.deadQueues + 1, mustRegister: true };
  }
  if (hasStatus(error, 429)) {
    const { retryAfterMs = 0 } = error;
    // A busy queue outruns the 200 polls a minute, and is then held back a moment at a time.
    const isBrief = retryAfterMs > 0 && retryAfterMs < SECOND && failures <= BRIEF_LIMITS_BORNE;
    if (!isBrief) session.setStatus({ state: "connecting", reason });
    await (retryAfterMs > 0
      ? sleep(session.env.clock, retryAfterMs, session.signal)
      : backOff(failures));
    return { ...troubles, failures };
  }
  if (error instanceof NetworkError || error instanceof ZulipError || isStorageFull(error)) {
    session.setStatus({ state: isStorageFull(error) ? "storage-full" : stateAfter(error), reason });
    await backOff(failures);
    return { ...troubles, failures };
  }

  // The store could not take what came. A fresh snapshot may mend that; if not, the cache goes.
  session.setStatus({ state: "updating" });
  if (polledQueue) session.abandonQueue(polledQueue.id);
  if (troubles.storeFailures > 0) {
    // Only once the server answers: offline, the cache is all that there is to read.
    await getOwnUser(session.connection)
      .then(() => session.write(dropCache))
      .catch((cause: unknown) => session.report("reset", cause));
    await backOff(troubles.storeFailures);
  }
  return { ...troubles, storeFailures: troubles.storeFailures + 1, mustRegister: true };
}

/** A server that is slow or failing is there all the same, so the device is not offline. */
function stateAfter(error: unknown) {
  const isSilent = error instanceof NetworkError && error.reason !== "server";
  return isSilent ? "offline" : "connecting";
}
