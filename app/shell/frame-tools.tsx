import { SquarePen } from "lucide-preact";
import { AccountSwitcher } from "../accounts/account-switcher.tsx";
import { SearchBox } from "../search/search-box.tsx";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { isWide } from "../ui/media.ts";
import { openNewMenu } from "./new-conversation.ts";

/** What stands above the sidebar, or above a phone's tab pages. */
export function FrameTools() {
  const account = useAccount();
  return (
    <div class="frame-tools">
      <AccountSwitcher compact={!isWide.value} />
      <SearchBox />
      <IconButton
        icon={SquarePen}
        label="New conversation"
        variant="primary"
        aria-haspopup="menu"
        onClick={({ currentTarget }) => openNewMenu(currentTarget, account)}
      />
    </div>
  );
}
