import { useEffect } from "preact/hooks";
import type { Conversation } from "../../sw/model/narrow.ts";
import { newConversation } from "../shell/new-conversation.ts";
import { loadNavigation } from "../shell/views.tsx";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
import { openShortcutHelp, openSwitcher, preloadSwitcher } from "./open.tsx";
import { useShortcuts } from "./use-shortcuts.ts";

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
export function useGlobalShortcuts(account: AccountState): void {
  const goTo = (href: string) => () => navigate(href);
  const goToUnread = (kind: Conversation["kind"] | "any") => async () =>
    (await loadNavigation()).goToNextUnread(account, kind);
  useShortcuts(
    {
      n: goToUnread("topic"),
      p: goToUnread("direct"),
      N: goToUnread("any"),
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
    addEventListener("keydown", preloadSwitcher, { once: true });
    return () => removeEventListener("keydown", preloadSwitcher);
  }, []);
}
