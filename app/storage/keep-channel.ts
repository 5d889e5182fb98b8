import { CloudDownload, CloudOff } from "lucide-preact";
import type { Channel } from "../../sw/model/directory.ts";
import { toggleIds } from "../../sw/model/id-lists.ts";
import type { AccountPreferences } from "../../sw/store/schema.ts";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
import { tryWrite } from "../state/try-write.ts";
import type { MenuItem } from "../ui/menu.tsx";
import { toast } from "../ui/overlays.tsx";

/** False, once the user has been told, if it could not be saved. */
export function setKeeping(account: AccountState, changes: AccountPreferences): Promise<boolean> {
  return tryWrite(account.changePreferences(() => changes));
}

/** Asking for more also resumes downloads, and lets them fetch again what was evicted. */
export function keepMore(account: AccountState, changes: AccountPreferences = {}) {
  return setKeeping(account, { ...changes, isKeepingPaused: false, keepingAskedAt: Date.now() });
}

export function keepChannel(account: AccountState, channelId: number, isOn: boolean) {
  const keptChannelIds = toggleIds(account.preferences.keptChannelIds ?? [], [channelId], isOn);
  return (isOn ? keepMore : setKeeping)(account, { keptChannelIds });
}

/** There is none for a channel that the user is not in, since no events would keep it current. */
export function keepChannelItem(account: AccountState, channel: Channel): MenuItem | undefined {
  const id = channel.stream_id;
  if (account.preferences.keptChannelIds?.includes(id)) {
    const run = () => keepChannel(account, id, false);
    return { label: "Stop keeping offline", icon: CloudOff, run };
  }
  const run = async () => {
    if (!(await keepChannel(account, id, true))) return;
    const action = { label: "See progress", run: () => navigate("#settings/storage") };
    toast(`Bulb will keep all of #${channel.name} on this device.`, { action });
  };
  return channel.isSubscribed ? { label: "Keep offline", icon: CloudDownload, run } : undefined;
}
