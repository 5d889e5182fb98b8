import { SECOND } from "../../sw/model/clock.ts";
import { isUnderway, type Intent } from "../../sw/model/intents.ts";
import { tell } from "../link/ask.ts";
import { workerFailure } from "../link/keep-alive.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { formatNumber } from "../ui/format-number.ts";
import { formatRecent } from "../ui/format.ts";
import { useHasLasted } from "../ui/use-has-lasted.ts";
import "./status-line.css";

/** Online, a change is gone again within this time, and counting it would only flicker. */
const PASSING_MS = 2 * SECOND;

interface Summary {
  text: string;
  tone: "good" | "busy" | "quiet" | "bad";
  remedy?: { label: string; run: () => unknown };
}

/** How current the account is, and what waits. Its height never changes. */
export function StatusLine() {
  const account = useAccount();
  const { text, tone, remedy } = summarize(account);
  const refused = account.intents.filter(({ state }) => state === "refused").length;
  const waiting = account.intents.filter(isAwaited).length;
  const hasWaited = useHasLasted(waiting > 0, PASSING_MS);
  const counts = [
    refused > 0 && `${formatNumber(refused)} refused`,
    waiting > 0 && (hasWaited || !account.isOnline) && `${formatNumber(waiting)} waiting`,
  ].filter(Boolean);

  return (
    <section class="status-line" data-tone={tone} aria-label="Connection">
      <span class="status-line-dot" />
      <span class="status-line-text truncate" role="status" title={account.status.reason}>
        {text}
      </span>
      {counts.length > 0 && (
        <a class="status-line-counts truncate" href="#outbox" data-refused={refused > 0}>
          {counts.join(", ")}
        </a>
      )}
      {remedy && (
        <button type="button" class="status-line-remedy" onClick={() => void remedy.run()}>
          {remedy.label}
        </button>
      )}
    </section>
  );
}

/** Merely reading leaves intents too, which the user would not think of as changes. */
function isAwaited(intent: Intent): boolean {
  return isUnderway(intent) && intent.action.kind !== "read";
}

function summarize(account: AccountState): Summary {
  const retry = {
    label: "Retry now",
    run: () => tell("wake", { accountId: account.id, force: true }),
  };
  if (account.mirror.failure.value) {
    const run = async () => (await import("../accounts/repair.tsx")).openRepair(account);
    return { text: "Cannot read saved data", tone: "bad", remedy: { label: "Repair", run } };
  }
  if (workerFailure.value !== undefined) return { text: "Not syncing", tone: "bad", remedy: retry };

  const { state, reason } = account.status;
  switch (state) {
    case "current":
      return { text: "Up to date", tone: "good" };
    case "updating":
      return { text: "Updating…", tone: "busy" };
    case "connecting":
      return { text: "Connecting…", tone: "busy", ...(reason !== undefined && { remedy: retry }) };
    case "offline": {
      const since = account.stored.queue.value?.syncedAt;
      const text = since ? `Offline since ${formatRecent(since)}` : "Offline";
      return { text, tone: "quiet", remedy: retry };
    }
    case "needs-login": {
      const run = async () => (await import("../login/login-again.tsx")).openLoginAgain(account);
      return { text: "Needs login", tone: "bad", remedy: { label: "Log in again", run } };
    }
    case "storage-full":
      return { text: "Storage is full", tone: "bad", remedy: retry };
    case "failed":
      return { text: "Not syncing", tone: "bad", remedy: retry };
  }
}
