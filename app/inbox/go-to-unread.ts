import { nextUnread } from "../../sw/model/inbox.ts";
import type { Conversation } from "../../sw/model/narrow.ts";
import { currentNarrow } from "../shell/current-route.ts";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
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
