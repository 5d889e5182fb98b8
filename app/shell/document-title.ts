import { effect, signal } from "@preact/signals";
import { currentAccount } from "../state/accounts.ts";
import { hasPainted } from "../ui/first-paint.ts";

/** A new title has the browser redraw its own window, which can wait until the page is drawn. */
const LAG_MS = 100;

/** The heading of the view on screen. */
export const viewTitle = signal("");

effect(() => {
  if (!hasPainted.value) return undefined;
  const account = currentAccount.value;
  const unread = account?.hasData ? account.counts.total : 0;
  const parts = [viewTitle.value, account?.login.realmName, "Bulb"].filter(Boolean);
  const title = (unread > 0 ? `(${unread}) ` : "") + parts.join(" - ");
  const timer = setTimeout(() => (document.title = title), LAG_MS);
  return () => clearTimeout(timer);
});
