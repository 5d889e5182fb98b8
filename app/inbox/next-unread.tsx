import { ChevronsDown } from "lucide-preact";
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { currentNarrow } from "../shell/current-route.ts";
import { loadNavigation } from "../shell/views.tsx";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";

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
      onClick={() =>
        void loadNavigation().then(({ goToNextUnread }) => goToNextUnread(account, "any"))
      }
    />
  );
}
