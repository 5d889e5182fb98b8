import { ChevronsDown } from "lucide-preact";
import { nextUnread } from "../../sw/model/inbox.ts";
import { keyFromNarrow, type Conversation } from "../../sw/model/narrow.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { currentNarrow } from "../shell/current-route.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { toast } from "../ui/overlays.tsx";
import { inboxGroups } from "./inbox-sections.tsx";

const NONE_LEFT = {
  topic: "No more unread topics.",
  direct: "No more unread direct messages.",
  any: "No more unread conversations.",
};

export function goToNextUnread(account: AccountState, kind: Conversation["kind"] | "any"): void {
  const unreads = [...account.unreads.values()].filter(
    ({ conversation }) => kind === "any" || conversation.kind === kind,
  );
  const next = nextUnread(unreads, inboxGroups(account), account.muting, currentNarrow.value);
  if (next) navigate(account.href(next));
  else toast(NONE_LEFT[kind]);
}

/** Shows while anything is unread outside the conversation in view. */
export function NextUnreadButton() {
  const account = useAccount();
  const narrow = currentNarrow.value;
  const here = narrow && account.unreads.get(keyFromNarrow(narrow));
  const unreadHere = here && !isMuted(here.conversation, account.muting) ? here.ids.length : 0;
  if (account.counts.total <= unreadHere) return null;
  return (
    <IconButton
      icon={ChevronsDown}
      label="Next unread conversation"
      onClick={() => goToNextUnread(account, "any")}
    />
  );
}
