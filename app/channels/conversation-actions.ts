import {
  Bell,
  BellOff,
  BellMinus,
  Check,
  FolderInput,
  Undo2,
  UserRound,
  Volume2,
} from "lucide-preact";
import type { DirectNarrow, TopicNarrow } from "../../sw/model/narrow.ts";
import { canMove, canResolve } from "../../sw/model/permissions.ts";
import { countCharacters } from "../../sw/model/text.ts";
import {
  isResolved,
  isTopicMuted,
  VISIBILITY,
  visibilityOf,
  withResolved,
} from "../../sw/model/topics.ts";
import { move } from "../actions/move.ts";
import { openProfile } from "../people/profile.tsx";
import { userName } from "../people/user-name.ts";
import type { AccountState } from "../state/account-state.ts";
import { tryAct } from "../state/try-write.ts";
import type { MenuItem, MenuItems } from "../ui/menu.tsx";
import { toast } from "../ui/overlays.tsx";
import { copyLinkItem, markReadItem } from "./common-actions.ts";

export function topicActions(account: AccountState, topic: TopicNarrow): MenuItems {
  const resolved = isResolved(topic.topic);
  return [
    markReadItem(account, topic),
    ...visibilityItems(account, topic),
    "separator",
    canResolve(account, topic) && {
      label: resolved ? "Mark as unresolved" : "Mark as resolved",
      icon: resolved ? Undo2 : Check,
      run: () => setResolved(account, topic, !resolved),
    },
    canMove(account, topic) && {
      label: "Rename or move",
      icon: FolderInput,
      run: async () => (await import("../actions/move-dialog.tsx")).openMoveDialog(account, topic),
    },
    copyLinkItem(account, topic),
  ];
}

export function directActions(
  account: AccountState,
  narrow: DirectNarrow,
  anchor: Element,
): MenuItems {
  const profiles = narrow.userIds.map((id) => ({
    label: `Profile of ${userName(account, id)}`,
    icon: UserRound,
    run: () => openProfile(account, id, anchor),
  }));
  return [markReadItem(account, narrow), ...profiles, copyLinkItem(account, narrow)];
}

function visibilityItems(account: AccountState, conversation: TopicNarrow): MenuItem[] {
  const channel = account.channels.get(conversation.channelId);
  if (!channel?.isSubscribed) return [];
  const { inherit, muted, unmuted, followed } = VISIBILITY;
  const present = visibilityOf(account.muting.visibilities, conversation);
  const set = (policy: number) => () =>
    tryAct(account, { kind: "visibility", conversation, policy });
  return [
    present === followed
      ? { label: "Stop following", icon: BellMinus, run: set(inherit) }
      : { label: "Follow topic", icon: Bell, run: set(followed) },
    isTopicMuted(present, channel)
      ? { label: "Unmute topic", icon: Volume2, run: set(channel.is_muted ? unmuted : inherit) }
      : { label: "Mute topic", icon: BellOff, run: set(channel.is_muted ? inherit : muted) },
  ];
}

async function setResolved(account: AccountState, conversation: TopicNarrow, resolved: boolean) {
  const topic = withResolved(conversation.topic, resolved);
  if (countCharacters(topic) > account.realm.max_topic_length) {
    toast("This topic's name leaves no room for the tick. Shorten it first.", { tone: "error" });
    return;
  }
  const to = { ...conversation, topic };
  await move(account, { conversation, to, mode: "change_all", notifyOld: false, notifyNew: false });
}
