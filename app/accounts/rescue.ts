// When the site's data is cleared under the running app, the user's unsent text survives only in
// this page's memory. It is held there until it can go back into the same account.
import { computed, effect } from "@preact/signals";
import type { Account } from "../../sw/store/device.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import { unsentTexts } from "../outbox/unsent.ts";
import type { AccountState } from "../state/account-state.ts";
import { stateOf } from "../state/accounts.ts";
import { accounts, accountsAtLoss } from "../state/device.ts";
import { toast } from "../ui/overlays.tsx";

export const lostAccounts = computed(() =>
  accountsAtLoss.value
    .filter(({ id }) => !accounts.value?.some((present) => present.id === id))
    .map(stateOf),
);

/** Whether leaving this page would destroy the last copy of something that the user wrote. */
export function holdsRescuedText(): boolean {
  return lostAccounts.value.some((account) => unsentTexts(account).length > 0);
}

export function startRescue(): void {
  const restoring = new Set<AccountState>();
  effect(() => {
    for (const lost of lostAccounts.value) {
      const heir = accounts.value?.find(
        ({ server, userId }) => server === lost.login.server && userId === lost.selfId,
      );
      if (!heir || restoring.has(lost)) continue;
      restoring.add(lost);
      void restore(lost, heir);
    }
  });
  effect(() => {
    if (!holdsRescuedText()) return undefined;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  });
}

/** As drafts, never to the outbox: the record of what had already been tried is gone. */
async function restore(lost: AccountState, heir: Account): Promise<void> {
  const texts = unsentTexts(lost);
  try {
    await stateOf(heir).write(async (tx) => {
      for (const text of texts) await mergeIntoDraft(tx, text);
    });
  } catch {
    toast("Your unsent text could not be put back. Export it from the list of accounts.", {
      tone: "error",
      sticky: true,
    });
    return;
  }
  accountsAtLoss.value = accountsAtLoss.peek().filter(({ id }) => id !== lost.id);
  if (texts.length > 0) toast("What you had not sent is back, in Drafts.");
}
