import { CloudDownload, CloudOff } from "lucide-preact";
import { describeError } from "../../sw/api/errors.ts";
import { toggleIds } from "../../sw/model/id-lists.ts";
import type { Channel } from "../../sw/model/directory.ts";
import type { AccountState } from "../state/account-state.ts";
import type { MenuItem } from "../ui/menu.tsx";
import { toast } from "../ui/overlays.tsx";

export function keepChannelItem(account: AccountState, channel: Channel): MenuItem {
  const kept = account.preferences.keptChannelIds ?? [];
  const isKept = kept.includes(channel.stream_id);
  return {
    label: isKept ? "Stop keeping offline" : "Keep offline",
    icon: isKept ? CloudOff : CloudDownload,
    run: () =>
      account
        .setPreferences({ keptChannelIds: toggleIds(kept, [channel.stream_id], !isKept) })
        .catch((error: unknown) => toast(describeError(error), { tone: "error" })),
  };
}
