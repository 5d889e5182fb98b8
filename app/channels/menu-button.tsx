import { EllipsisVertical } from "lucide-preact";
import type { Narrow } from "../../sw/model/narrow.ts";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { channelName, conversationTitle } from "./conversation-label.tsx";

/** Opens the actions of a channel or a conversation. Other narrows have none. */
export function NarrowMenuButton({
  narrow,
  label = "Options",
}: {
  narrow: Narrow;
  label?: string;
}) {
  const account = useAccount();
  if (narrow.kind !== "channel" && narrow.kind !== "topic" && narrow.kind !== "direct") return null;
  return (
    <IconButton
      icon={EllipsisVertical}
      label={label}
      aria-description={
        narrow.kind === "channel"
          ? channelName(account, narrow.channelId)
          : conversationTitle(account, narrow)
      }
      aria-haspopup="menu"
      onClick={({ currentTarget }) => {
        void import("./actions.tsx").then(({ openNarrowMenu }) =>
          openNarrowMenu(currentTarget, account, narrow),
        );
      }}
    />
  );
}
