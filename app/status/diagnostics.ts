// A report for whoever looks into a fault. It holds no key, address, name or message text.
import { describeError } from "../../sw/api/errors.ts";
import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";
import { estimateStorage } from "../../sw/store/quota.ts";
import { isStorageKept } from "../accounts/keep-storage.ts";
import { ask } from "../link/ask.ts";
import { workerFailure } from "../link/keep-alive.ts";
import type { AccountState } from "../state/account-state.ts";
import { stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";

/** The report is most wanted when the worker does not answer. */
const WORKER_WAIT_MS = 2 * SECOND;

export async function collectDiagnostics(error?: unknown): Promise<string> {
  const [worker, estimate, isPersistent, accountReports] = await Promise.all([
    Promise.race([ask("diagnose", {}), sleep(systemClock, WORKER_WAIT_MS)]).catch(describeError),
    estimateStorage().catch(describeError),
    isStorageKept(),
    Promise.all((accounts.peek() ?? []).map(stateOf).map(describeAccount)),
  ]);
  const report = {
    at: new Date().toISOString(),
    version: BULB_VERSION,
    browser: navigator.userAgent,
    isInstalled: matchMedia("(display-mode: standalone)").matches,
    isOnline: navigator.onLine,
    storage: { estimate, isPersistent },
    error: error instanceof Error ? `${error.name}: ${error.message}` : undefined,
    worker: worker ?? workerFailure.peek() ?? "No answer.",
    accounts: accountReports,
  };
  return JSON.stringify(report, undefined, 2);
}

async function describeAccount(account: AccountState) {
  const realm = account.stored.realm.peek();
  const syncedAt = account.stored.queue.peek()?.syncedAt;
  return {
    id: account.id,
    zulip: realm?.zulip_version,
    featureLevel: realm?.zulip_feature_level ?? account.login.featureLevel,
    // Not the reason: the server's own words may quote a topic or a name.
    state: account.status.state,
    syncedAt: syncedAt && new Date(syncedAt).toISOString(),
    channels: account.channels.size,
    messages: await account.db
      .read(async (tx) => (await tx.keys("messages")).length, ["messages"])
      .catch(describeError),
    drafts: account.drafts.size,
    outbox: account.intents.map(({ action, state }) => `${action.kind}: ${state}`),
  };
}
