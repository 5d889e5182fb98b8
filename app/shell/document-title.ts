import { effect, signal } from "@preact/signals";
import { currentAccount } from "../state/accounts.ts";
import { hasPainted } from "../ui/first-paint.ts";

/** The heading of the view on screen. */
export const viewTitle = signal("");

effect(() => {
  if (!hasPainted.value) return;
  const account = currentAccount.value;
  const unread = account?.hasData ? account.counts.total : 0;
  const parts = [viewTitle.value, account?.login.realmName, "Bulb"].filter(Boolean);
  document.title = (unread > 0 ? `(${unread}) ` : "") + parts.join(" - ");
});
