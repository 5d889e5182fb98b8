import {
  BellOff,
  List,
  LogIn,
  LogOut,
  MessagesSquare,
  Pin,
  PinOff,
  Settings2,
  SquarePen,
  Volume2,
} from "lucide-preact";
import type { ChannelSettings } from "../../sw/api/channels.ts";
import type { Channel } from "../../sw/model/directory.ts";
import { channelNarrow } from "../../sw/model/narrow.ts";
import { canSubscribe, whyCannotPost } from "../../sw/model/posting.ts";
import { startConversation } from "../compose/commands.ts";
import { topicsHref } from "../shell/route.ts";
import type { AccountState } from "../state/account-state.ts";
import { hash, navigate } from "../state/location.ts";
import { tryAct } from "../state/try-write.ts";
import { keepChannelItem } from "../storage/keep-channel.ts";
import type { MenuItems } from "../ui/menu.tsx";
import { confirm, openOverlay } from "../ui/overlays.tsx";
import { ChannelSettingsDialog } from "./channel-settings.tsx";
import { copyLinkItem, markReadItem } from "./common-actions.ts";

export function channelActions(account: AccountState, channel: Channel): MenuItems {
  const { stream_id: channelId, isSubscribed, is_muted, pin_to_top } = channel;
  const narrow = channelNarrow(channelId);
  const feed = account.href(narrow);
  const set = (settings: ChannelSettings) => () =>
    tryAct(account, { kind: "channelSettings", channelId, settings });
  const own: MenuItems = [
    {
      label: pin_to_top ? "Unpin" : "Pin to top",
      icon: pin_to_top ? PinOff : Pin,
      run: set({ pin_to_top: !pin_to_top }),
    },
    {
      label: is_muted ? "Unmute channel" : "Mute channel",
      icon: is_muted ? Volume2 : BellOff,
      run: set({ is_muted: !is_muted }),
    },
    {
      label: "Colour and notifications",
      icon: Settings2,
      run: () =>
        openOverlay((close) => (
          <ChannelSettingsDialog account={account} channelId={channelId} onClose={close} />
        )),
    },
    keepChannelItem(account, channel),
  ];
  return [
    whyCannotPost(account, narrow, { isNew: true }) === undefined && {
      label: "New topic",
      icon: SquarePen,
      run: () => startConversation(account, { kind: "topic", channelId }),
    },
    hash.value.startsWith("#topics/")
      ? { label: "Channel feed", icon: MessagesSquare, run: () => navigate(feed) }
      : { label: "All topics", icon: List, run: () => navigate(topicsHref(feed)) },
    markReadItem(account, narrow),
    copyLinkItem(account, narrow),
    "separator",
    ...(isSubscribed ? own : []),
    (isSubscribed || canSubscribe(account, channel)) && {
      label: isSubscribed ? "Unsubscribe" : "Subscribe",
      icon: isSubscribed ? LogOut : LogIn,
      danger: isSubscribed,
      run: () => toggleSubscription(account, channel),
    },
  ];
}

/** Asks first when the user could not come back by themselves. */
export async function toggleSubscription(account: AccountState, channel: Channel): Promise<void> {
  const isOn = !channel.isSubscribed;
  const isSure =
    isOn ||
    canSubscribe(account, channel) ||
    (await confirm({
      title: `Unsubscribe from #${channel.name}?`,
      text: "You will lose its messages, and cannot subscribe again by yourself.",
      confirmLabel: "Unsubscribe",
      danger: true,
    }));
  if (isSure) await tryAct(account, { kind: "subscription", channelId: channel.stream_id, isOn });
}
