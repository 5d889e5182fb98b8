// Tells the server that the user is here, and learns who else is, for the account that a tab shows.
// Of all tabs, only the holder of a Web Lock reports, and it shares what it learns. The tab that
// the user turns to takes the lock over, so the reporter always knows whether Bulb is in use.
import { computed, effect, untracked } from "@preact/signals";
import { MINUTE, SECOND } from "../../sw/model/clock.ts";
import { whoIsHere, withPresenceEvent, type Presences } from "../../sw/model/presence.ts";
import { askLive } from "../link/ask.ts";
import { onNotice } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount } from "../state/accounts.ts";
import { presentNow } from "./presence-state.ts";

/** With no input for this long, the user counts as idle, as in Zulip's web app. */
const IDLE_AFTER_MS = 5 * MINUTE;
const INPUTS = ["pointerdown", "pointermove", "keydown", "wheel", "focus", "visibilitychange"];

/** The last report that was answered, and all that is known since. */
interface Report {
  status: "active" | "idle";
  /** Milliseconds, by this device's clock. */
  at: number;
  /** The same moment in seconds, by the server's. */
  serverTime: number;
  lastUpdateId: number;
  presences: Presences;
}

export function startPresence(): void {
  const reported = computed(() => {
    const account = currentAccount.value;
    return account?.hasData && !account.realm.presence_disabled ? account : undefined;
  });
  effect(() => {
    const account = reported.value;
    if (!account) return undefined;
    const reporter = untracked(() => new Reporter(account));
    return () => reporter.stop();
  });
}

class Reporter {
  readonly #name: string;
  readonly #tabs: BroadcastChannel;
  readonly #stopped = new AbortController();
  /** Aborting it gives up the lock, or the place in line for it. */
  #claim = new AbortController();
  #role: "waiting" | "taking" | "reporting" = "waiting";
  #last: Report | undefined;
  /** Set by a failure as well, so that input does not repeat a failing request. */
  #tried: Pick<Report, "status" | "at"> | undefined;
  #isAsking = false;
  #lastInputAt = Date.now();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly account: AccountState) {
    const { signal } = this.#stopped;
    this.#name = `bulb-presence:${account.id}`;
    this.#tabs = new BroadcastChannel(this.#name);
    this.#tabs.onmessage = ({ data }) => {
      this.#tried = this.#last = data as Report;
      this.#tick();
    };
    const onInput = () => {
      if (document.hidden) return;
      this.#lastInputAt = Date.now();
      if (this.#role === "waiting") this.#claimLock(true);
      else if (this.#status() !== this.#tried?.status) void this.#reportIfDue();
    };
    for (const type of INPUTS) addEventListener(type, onInput, { passive: true, signal });

    const stopListening = onNotice((notice) => {
      if (notice.type !== "live" || notice.accountId !== account.id || !this.#last) return;
      const events = notice.events.filter((event) => event.type === "presence");
      if (events.length === 0) return;
      const presences = events.reduce(withPresenceEvent, this.#last.presences);
      this.#last = { ...this.#last, presences };
      this.#show();
    });
    const stopWatching = effect(() => {
      // A connection that has come back need not wait out the interval of a failed try.
      if (account.isOnline) this.#tried = this.#last;
      untracked(() => this.#tick());
    });
    signal.addEventListener("abort", () => [stopListening, stopWatching].forEach((end) => end()));
    this.#claimLock(!document.hidden);
  }

  stop(): void {
    this.#stopped.abort();
    this.#claim.abort();
    this.#tabs.close();
    clearTimeout(this.#timer);
    presentNow.value = undefined;
  }

  #claimLock(steal: boolean): void {
    this.#claim.abort();
    const { signal } = (this.#claim = new AbortController());
    this.#role = steal ? "taking" : "waiting";
    navigator.locks
      .request(this.#name, steal ? { steal } : { signal }, async () => {
        if (signal.aborted) return;
        this.#role = "reporting";
        this.#tick();
        await new Promise((resolve) => signal.addEventListener("abort", resolve));
      })
      .catch((error: unknown) => {
        const wasTaken = error instanceof DOMException && error.name === "AbortError";
        if (wasTaken && !signal.aborted) this.#claimLock(false);
      });
  }

  #status(): Report["status"] {
    const isInUse = !document.hidden && Date.now() - this.#lastInputAt < IDLE_AFTER_MS;
    // In invisible mode the request is still needed, for its answer.
    return isInUse && this.account.settings.presence_enabled ? "active" : "idle";
  }

  /** Milliseconds until the next report. A clock that was set back makes it due at once. */
  #wait(): number {
    const elapsed = Date.now() - (this.#tried?.at ?? 0);
    return elapsed < 0 ? 0 : this.#interval() - elapsed;
  }

  #interval(): number {
    return Math.max(1, this.account.realm.server_presence_ping_interval_seconds) * SECOND;
  }

  #tick(): void {
    if (this.#stopped.signal.aborted) return;
    void this.#reportIfDue();
    this.#show();
    clearTimeout(this.#timer);
    const wait = this.#wait();
    this.#timer = setTimeout(() => this.#tick(), wait > 0 ? wait : this.#interval());
  }

  async #reportIfDue(): Promise<void> {
    if (this.#role !== "reporting" || this.#isAsking || !this.account.isOnline) return;
    const status = this.#status();
    const hasReturned = status === "active" && this.#tried?.status !== "active";
    if (this.#wait() > 0 && !hasReturned) return;

    const new_user_input = status === "active" && this.#lastInputAt > (this.#tried?.at ?? 0);
    const last_update_id = this.#last?.lastUpdateId ?? -1;
    this.#tried = { status, at: Date.now() };
    this.#isAsking = true;
    const params = { status, last_update_id, new_user_input };
    // A failure needs no word: presence turns unknown, and the next interval tries again.
    const answer = await askLive(this.account.id, "updatePresence", params).catch(() => undefined);
    this.#isAsking = false;
    if (!answer || this.#stopped.signal.aborted) return;
    this.#last = {
      status,
      at: Date.now(),
      serverTime: answer.server_timestamp,
      lastUpdateId: answer.presence_last_update_id,
      presences: new Map([...(this.#last?.presences ?? []), ...answer.presences]),
    };
    this.#tried = this.#last;
    this.#tabs.postMessage(this.#last);
    this.#tick();
  }

  #show(): void {
    const { account } = this;
    const last = this.#last;
    const threshold = account.realm.server_presence_offline_threshold_seconds;
    const age = (Date.now() - (last?.at ?? 0)) / SECOND;
    // Nobody's going idle is announced, so an old answer would make everyone look offline.
    if (!last || !account.isOnline || age > threshold) {
      presentNow.value = undefined;
      return;
    }
    const people = whoIsHere(last.presences, last.serverTime + age, threshold);
    if (!account.settings.presence_enabled) people.delete(account.selfId);
    presentNow.value = { accountId: account.id, people };
  }
}
