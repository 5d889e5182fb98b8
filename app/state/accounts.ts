import { computed } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Account } from "../../sw/store/device.ts";
import { workerDeaths } from "../link/keep-alive.ts";
import { onNotice } from "../link/notices.ts";
import { AccountState } from "./account-state.ts";
import { accounts, accountsAtLoss, loadDevice, preferences } from "./device.ts";
import { accountParam } from "./location.ts";

const states = new Map<string, AccountState>();

/** An account's state, which starts reading its database when first asked for. */
export function stateOf(account: Account): AccountState {
  const state = states.get(account.id) ?? new AccountState(account);
  states.set(account.id, state);
  return state;
}

onNotice((notice) => {
  if (notice.type === "changes") states.get(notice.accountId)?.mirror.noteChanges(notice.changes);
});

// Notices do not reach a page while it is frozen.
document.addEventListener("resume", rereadAll);
addEventListener("pageshow", ({ persisted }) => {
  if (persisted) rereadAll();
});

// A worker can die between a commit and its notice.
workerDeaths.subscribe((count) => count > 0 && rereadAll());

function rereadAll(): void {
  void loadDevice();
  for (const { mirror } of states.values()) {
    mirror.rerun();
    // The directory reads again only what it is told has changed.
    mirror.noteChanges({ users: "all" });
  }
}

accounts.subscribe((present) => {
  // What a cleared storage took is kept in memory, where the user's unsent text can be rescued.
  const kept = [...(present ?? []), ...accountsAtLoss.peek()];
  for (const [id, state] of states) {
    if (kept.some((account) => account.id === id)) continue;
    state.db.close();
    states.delete(id);
  }
});

/** The account that this tab shows: the one in the URL, else the last one used, else the first. */
export const currentAccount = computed(() => {
  const find = (id: string | undefined) => accounts.value?.find((account) => account.id === id);
  const account =
    accountParam.value === undefined
      ? (find(preferences.value.lastAccountId) ?? accounts.value?.[0])
      : find(accountParam.value);
  return account && stateOf(account);
});

export const AccountContext = createContext<AccountState | undefined>(undefined);

/** The account of the enclosing `AccountContext`, which has data. */
export function useAccount(): AccountState {
  const account = useContext(AccountContext);
  if (!account) throw new Error("This component needs an AccountContext.");
  return account;
}
