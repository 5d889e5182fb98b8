import { NetworkError } from "../api/errors.ts";
import { MINUTE, SECOND, sleep } from "../model/clock.ts";
import type { Intent } from "../model/intents.ts";
import { firstInLine } from "../model/lanes.ts";
import { readIntents } from "../store/intents.ts";
import { Bell, until } from "../sync/bell.ts";
import { fetchMessage } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { Deliverer } from "./deliver.ts";

/** Time for an echo to come, before the message is fetched in its place. */
const ECHO_WAIT_MS = 1.5 * SECOND;
/** An intent that fails this often and for this long, while polls succeed, will go on failing. */
const FAILURES_BORNE = 5;
const FAILING_MS = 5 * MINUTE;

/** Delivers the account's intents until the session ends, each lane in order and on its own. */
export async function runOutbox(session: Session): Promise<void> {
  const deliverer = new Deliverer(session);
  // The intents being seen to. An upload has a bell, rung when the user takes it back.
  const tasks = new Map<string, Bell | undefined>();
  const changed = new Bell(session.signal);
  session.onChanges(({ intents }) => {
    if (intents) changed.ring();
  });

  for (let failures = 0; !session.signal.aborted;) {
    const hasChanged = changed.signal;
    try {
      const intents = await session.read(readIntents);
      deliverer.noteAttempts(intents);
      for (const [id, cancel] of tasks) {
        if (!intents.some((intent) => intent.id === id)) cancel?.ring();
      }
      const unechoed = intents.filter(
        ({ state, action }) => state === "done" && action.kind === "send",
      );
      for (const intent of [...firstInLine(intents), ...unechoed]) {
        if (tasks.has(intent.id)) continue;
        const cancel = intent.action.kind === "upload" ? new Bell(session.signal) : undefined;
        tasks.set(intent.id, cancel);
        void see(session, deliverer, intent.id, cancel?.signal).finally(() => {
          tasks.delete(intent.id);
          changed.ring();
        });
      }
      failures = 0;
      await until(hasChanged);
    } catch (error) {
      session.report("outbox", error);
      await session.backOff(++failures);
    }
  }
}

/** Sees one intent through, for as long as it is first in its lanes. */
async function see(session: Session, deliverer: Deliverer, id: string, cancelled?: AbortSignal) {
  let failures = 0;
  let streak: { at: number; reason: string }[] = [];
  while (!session.signal.aborted) {
    try {
      await session.whenOnline();
      const intents = await session.read(readIntents);
      const sent = intents.find((intent) => intent.id === id && intent.state === "done");
      if (sent) {
        await awaitEcho(session, sent);
        return;
      }
      const intent = firstInLine(intents).find((candidate) => candidate.id === id);
      if (!intent) return;
      const [first, last] = [streak[0], streak.slice(FAILURES_BORNE - 1).at(-1)];
      if (first && last && last.at - first.at >= FAILING_MS && !intent.attempt) {
        await deliverer.refuse(id, { cause: "server", reason: last.reason });
      } else await deliverer.advance(intent, cancelled);
    } catch (error) {
      if (cancelled?.aborted) return;
      // Of any kind, since a browser hides a proxy's answer when it has no CORS header.
      if (error instanceof NetworkError)
        streak.push({ at: session.env.clock.now(), reason: error.message });
      session.report("outbox", error);
      await session.backOff(++failures);
      if (!session.isOnline) streak = [];
    }
  }
}

/** No echo comes from a channel that the user is not in, or on a queue that has died. */
async function awaitEcho(session: Session, { id, action, resultId }: Intent): Promise<void> {
  if (action.kind !== "send" || resultId === undefined) return;
  await sleep(session.env.clock, ECHO_WAIT_MS, session.signal);
  if (!(await session.read((tx) => tx.get("intents", id)))) return;
  await fetchMessage(session, resultId, "foreground");
  await session.write((tx) => tx.delete("intents", id));
}
