import { effect } from "@preact/signals";
import type { Action } from "../../sw/model/intents.ts";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount, stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { accountHref, hash, navigate } from "../state/location.ts";
import { toast } from "../ui/overlays.tsx";

/** Tells of each refusal as it comes, in any account. The status line counts the older ones. */
export function announceRefusals(): void {
  const known = new WeakMap<AccountState, Set<string>>();
  effect(() => {
    for (const account of (accounts.value ?? []).map(stateOf)) {
      if (!account.hasData) continue;
      const refused = account.intents.filter(({ state }) => state === "refused");
      const before = known.get(account);
      known.set(account, new Set(refused.map(({ id }) => id)));
      const fresh = before && refused.find(({ id }) => !before.has(id));
      if (fresh) announce(account, fresh.action);
    }
  });
}

function announce(account: AccountState, action: Action): void {
  const isShown = account === currentAccount.peek();
  if (isShown && hash.peek() === "#outbox") return;
  toast(`${isShown ? "" : `${account.login.realmName}: `}${headlineFor(action)}`, {
    action: { label: "See why", run: () => navigate(accountHref(account.id, "#outbox")) },
  });
}

function headlineFor(action: Action): string {
  if (action.kind === "delete" && action.isDuplicate) return "A message of yours was posted twice.";
  if (action.kind === "send") return "A message was not posted. Its text is kept.";
  if (action.kind === "edit") return "An edit was not saved. Its text is kept.";
  return "A change did not go through.";
}
