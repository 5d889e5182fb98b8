import type { Connection } from "../../sw/api/connection.ts";
import type { LiveRoutes } from "../../sw/api/live.ts";
import { SECOND } from "../../sw/model/clock.ts";
import {
  errorFromFailure,
  type Answer,
  type AskName,
  type AskParams,
  type AskResult,
} from "../../sw/protocol.ts";
import { onNotice } from "./notices.ts";
import { activeWorker } from "./registration.ts";

/** If no new version has taken over by then, talking resumes. */
const LONGEST_HUSH_MS = 25 * SECOND;

/** A function for each ask that has had no answer, which sends it again. */
const unanswered = new Set<() => void>();
let hush = Promise.resolve();

onNotice(({ type }) => {
  if (type !== "hush") return;
  // In Chromium one stray message restarts the old worker, and stalls the new one for minutes.
  hush = new Promise((resolve) => {
    navigator.serviceWorker.addEventListener("controllerchange", () => resolve(), { once: true });
    setTimeout(resolve, LONGEST_HUSH_MS);
  });
});

/**
 * Asks the worker, and throws what it threw: a `ZulipError`, a `NetworkError` or another.
 * If the worker dies first, its successor is asked, so every ask must be safe to repeat.
 */
export function ask<Name extends AskName>(
  name: Name,
  params: AskParams<Name>,
): Promise<AskResult<Name>> {
  return new Promise((resolve, reject) => {
    const settle = (answer: Answer) => {
      unanswered.delete(send);
      if ("failure" in answer) reject(errorFromFailure(answer.failure));
      else resolve(answer.result as AskResult<Name>);
    };
    const send = () => {
      hush
        .then(activeWorker)
        .then((worker) => post(worker, name, params))
        .then(settle, (error: unknown) => {
          unanswered.delete(send);
          reject(error instanceof Error ? error : new Error(String(error)));
        });
    };
    unanswered.add(send);
    send();
  });
}

/** Asks when nothing depends on the answer. */
export function tell<Name extends AskName>(name: Name, params: AskParams<Name>): void {
  ask(name, params).catch(() => undefined);
}

/** Posts one message to this very worker. The promise never settles if it dies. */
export function post(worker: ServiceWorker, name: AskName, params: unknown): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ ask: name, params }, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = (event) => {
      port1.close();
      resolve(event.data as Answer);
    };
  });
}

export function repeatUnanswered(): void {
  for (const send of unanswered) send();
}

type LiveArgs<Route> = Route extends (connection: Connection, ...args: infer Args) => unknown
  ? Args
  : never;

/** Calls one of the routes of `sw/api/live.ts` for an account. */
export function askLive<Route extends keyof LiveRoutes>(
  accountId: string,
  route: Route,
  ...args: LiveArgs<LiveRoutes[Route]>
) {
  return ask("live", { accountId, route, args }) as ReturnType<LiveRoutes[Route]>;
}
