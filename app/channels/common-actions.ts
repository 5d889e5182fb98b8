import { CheckCheck, Link } from "lucide-preact";
import { containsConversation, type Narrow } from "../../sw/model/narrow.ts";
import { markRead } from "../inbox/mark-read.ts";
import type { AccountState } from "../state/account-state.ts";
import { publicLink } from "../state/public-link.ts";
import { copy } from "../ui/clipboard.ts";
import type { MenuItem } from "../ui/menu.tsx";

export function markReadItem(account: AccountState, narrow: Narrow): MenuItem | false {
  const unreads = [...account.unreads.values()].filter(({ conversation }) =>
    containsConversation(narrow, conversation),
  );
  const run = () => markRead(account, unreads);
  return unreads.length > 0 && { label: "Mark as read", icon: CheckCheck, run };
}

/** The link leads to the server, so that it works for people who do not use Bulb. */
export function copyLinkItem(account: AccountState, narrow: Narrow): MenuItem {
  const url = publicLink(account, narrow);
  return { label: "Copy link", icon: Link, run: () => copy(url, "Link copied") };
}
