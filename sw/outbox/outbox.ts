import { describeError, NetworkError } from "../api/errors.ts";
import { SECOND, sleep } from "../model/clock.ts";
import { firstInLine, type Intent } from "../model/intents.ts";
import { readIntents } from "../store/intents.ts";
import { Bell, until } from "../sync/bell.ts";
import { fetchMessage } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { Deliverer } from "./deliver.ts";

/** Time for an echo to come, before the message is fetched in its place. */
const ECHO_WAIT_MS = 1.5 * SECOND;
/** A server that fails this often on one intent, while it answers polls, will go on failing. */
const SERVER_FAILURES_BORNE = 5;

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
  const serverFailures: string[] = [];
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
      if (serverFailures.length >= SERVER_FAILURES_BORNE && !intent.attempt) {
        await deliverer.refuse(id, { cause: "server", reason: serverFailures.at(-1) ?? "" });
      } else await deliverer.advance(intent, cancelled);
    } catch (error) {
      if (cancelled?.aborted) return;
      if (error instanceof NetworkError && error.reason === "server") {
        serverFailures.push(describeError(error));
      }
      session.report("outbox", error);
      await session.backOff(++failures);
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
