import { describeError, hasStatus, isRefusal } from "../api/errors.ts";
import { LEVEL } from "../api/levels.ts";
import { registerQueue, type Snapshot } from "../api/register.ts";
import { backoffDelay, HOUR, MINUTE, SECOND, sleep } from "../model/clock.ts";
import type { Queue } from "../store/schema.ts";
import { getState } from "../store/state.ts";
import { applySnapshot } from "./apply-snapshot.ts";
import { Bell } from "./bell.ts";
import type { Session } from "./session.ts";

const FIRST_REGISTER_MS = MINUTE;
const LATER_REGISTER_MS = 2 * MINUTE;
const QUEUE_LIFE_MS = 12 * HOUR;

/** With nothing stored there is nothing to show, so the user hears why instead of waiting on. */
export class FirstRegisterError extends Error {
  override readonly name = "FirstRegisterError";
}

/** Opens a new event queue, and stores the snapshot that comes with it. */
export async function register(
  session: Session,
  previous: Queue | undefined,
  retried = session.signal,
): Promise<void> {
  const realm = await session.read((tx) => getState(tx, "realm"));
  const level = realm?.zulip_feature_level ?? session.account.featureLevel;
  const options =
    level >= LEVEL.longLivedQueue ? { idle_queue_timeout: QUEUE_LIFE_MS / SECOND } : {};
  const request = (signal: AbortSignal) =>
    registerQueue({ ...session.connection, signal, timeoutMs: LATER_REGISTER_MS }, options);

  const snapshot = await (previous ? request(retried) : withinFirstLimit(session, request));
  session.races.voidAll();
  const { account, env } = session;
  await session.write((tx) => applySnapshot(tx, snapshot, account, env.clock.now()));
  session.setStatus({ state: "updating" });
}

/** Tries until the limit runs out, waits included, and then aborts the request in flight. */
async function withinFirstLimit(
  session: Session,
  request: (signal: AbortSignal) => Promise<Snapshot>,
): Promise<Snapshot> {
  const { clock, random } = session.env;
  const deadline = new Bell(session.signal);
  const { signal } = deadline;
  const cancelDeadline = clock.setTimer(FIRST_REGISTER_MS, () => deadline.ring());
  let reason = "The server did not answer within a minute.";
  try {
    for (let failures = 1; !signal.aborted; failures++) {
      try {
        return await request(signal);
      } catch (error) {
        if (error === signal.reason) break;
        if (hasStatus(error, 401)) throw error;
        if (isRefusal(error)) throw new FirstRegisterError(error.message);
        reason = `${describeError(error)} Bulb kept trying for a minute.`;
        const retryAfterMs = hasStatus(error, 429) ? error.retryAfterMs : undefined;
        await sleep(clock, retryAfterMs ?? backoffDelay(failures, random, 8 * SECOND), signal);
      }
    }
    throw new FirstRegisterError(reason);
  } finally {
    cancelDeadline();
  }
}
