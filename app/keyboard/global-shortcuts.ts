import { useEffect } from "preact/hooks";
import { goToNextUnread } from "../inbox/go-to-unread.ts";
import { newConversation } from "../shell/new-conversation.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { openShortcutHelp, openSwitcher, preloadSwitcher } from "./open.tsx";
import { startShortcuts, useShortcuts } from "./use-shortcuts.ts";

function focusSearch(): void {
  const box = () => document.querySelector<HTMLInputElement>("[role=search] input");
  // A phone's conversation has no box until the search view shows.
  if (box()) box()?.focus();
  else {
    navigate("#search");
    requestAnimationFrame(() => box()?.focus());
  }
}

/** The keys that work in every view, as they do in Zulip's own web app. */
export function GlobalShortcuts(): null {
  const account = useAccount();
  const goTo = (href: string) => () => navigate(href);
  useShortcuts(
    {
      n: () => goToNextUnread(account, "topic"),
      p: () => goToNextUnread(account, "direct"),
      N: () => goToNextUnread(account, "any"),
      c: () => newConversation(account, "topic"),
      x: () => newConversation(account, "direct"),
      i: goTo("#inbox"),
      I: goTo("#inbox"),
      t: goTo("#recent"),
      a: goTo("#feed"),
      d: goTo("#drafts"),
      P: goTo("#direct"),
      q: openSwitcher,
      "Mod+k": openSwitcher,
      "/": focusSearch,
      "?": openShortcutHelp,
      Escape: () => navigate(location.hash ? location.search : ""),
    },
    { isFallback: true },
  );

  useEffect(() => {
    startShortcuts();
    addEventListener("keydown", preloadSwitcher, { once: true });
    return () => removeEventListener("keydown", preloadSwitcher);
  }, []);
  return null;
}
