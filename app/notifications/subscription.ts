// The browser's one push subscription, which all accounts share.
import { describeError } from "../../sw/api/errors.ts";
import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";

/** A browser that cannot reach its push service may never answer. */
const PATIENCE_MS = 10 * SECOND;

/**
 * A subscription made with `vapidKey`. One made with another key is replaced, unless
 * `beforeReplacing` throws.
 */
export async function subscribe(vapidKey: string, beforeReplacing: () => void) {
  const { pushManager } = await navigator.serviceWorker.ready;
  const key = Uint8Array.from(atob(vapidKey.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0),
  );
  const present = await answerOf(pushManager.getSubscription());
  if (present) {
    const presentKey = present.options.applicationServerKey;
    if (presentKey && new Uint8Array(presentKey).join() === key.join()) return present;
    beforeReplacing();
    await answerOf(present.unsubscribe());
  }
  return answerOf(pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key }));
}

function answerOf<Answer>(request: Promise<Answer>): Promise<Answer> {
  return Promise.race([
    request.catch((error: unknown) => {
      const reason = describeError(error).replace(/\.$/, "");
      throw new Error(`The browser could not subscribe with its push service (${reason}).`);
    }),
    sleep(systemClock, PATIENCE_MS).then(() => {
      throw new Error("The browser’s push service did not answer.");
    }),
  ]);
}
