import type { AccountChanges } from "../store/schema.ts";
import { Bell, until } from "./bell.ts";
import type { Session } from "./session.ts";

/** Background work that finds what to do in the store, so that a kill costs it nothing. */
export interface Chore {
  name: string;
  /** It uses no network, and so runs offline too. */
  isLocal?: boolean;
  /** Whether a commit may have given it more to do. */
  isDue(changes: AccountChanges): boolean;
  run(session: Session): Promise<void>;
}

/** Runs a chore at the start and whenever it is due, until the session ends. */
export async function keepDoing(session: Session, chore: Chore): Promise<void> {
  const due = new Bell(session.signal);
  session.onChanges((changes) => {
    if (chore.isDue(changes)) due.ring();
  });
  let failures = 0;
  while (!session.signal.aborted) {
    try {
      if (!chore.isLocal) await session.whenOnline();
      const isDueAgain = due.signal;
      await chore.run(session);
      failures = 0;
      await until(isDueAgain);
    } catch (error) {
      session.report(chore.name, error);
      await session.backOff(++failures);
    }
  }
}
