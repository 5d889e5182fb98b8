import { useEffect } from "preact/hooks";
import { focusWanted } from "../compose/focus.ts";
import { goToNextUnread } from "../inbox/go-to-unread.ts";
import { newConversation } from "../shell/new-conversation.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { openShortcutHelp, openSwitcher } from "./open.tsx";
import { typeAhead } from "./type-ahead.ts";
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

const opensField = (open: () => void) => () => {
  typeAhead();
  open();
};

/** The keys that work in every view, as they do in Zulip's own web app. */
export function GlobalShortcuts(): null {
  const account = useAccount();
  const goTo = (href: string) => () => navigate(href);
  useShortcuts(
    {
      n: () => goToNextUnread(account, "topic"),
      p: () => goToNextUnread(account, "direct"),
      N: () => goToNextUnread(account, "any"),
      c: opensField(() => newConversation(account, "topic")),
      x: opensField(() => newConversation(account, "direct")),
      i: goTo("#inbox"),
      I: goTo("#inbox"),
      t: goTo("#recent"),
      a: goTo("#feed"),
      d: goTo("#drafts"),
      P: goTo("#direct"),
      q: opensField(openSwitcher),
      "Mod+k": opensField(openSwitcher),
      "/": opensField(focusSearch),
      "?": openShortcutHelp,
      Escape: () => navigate(location.hash ? location.search : ""),
    },
    { isFallback: true },
  );

  useEffect(() => {
    startShortcuts();
    return focusWanted.subscribe((narrow) => narrow !== undefined && typeAhead());
  }, []);
  return null;
}
