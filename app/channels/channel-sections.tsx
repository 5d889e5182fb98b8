import { groupChannels } from "../../sw/model/channel-groups.ts";
import type { Channel } from "../../sw/model/directory.ts";
import { FoldHeading, foldOf } from "../lists/folding.tsx";
import type { ListRow, ListSection } from "../lists/long-list.tsx";
import type { AccountState } from "../state/account-state.ts";
import { channelsBadge } from "./channel-row.tsx";

/** The subscribed channels under headings that fold. The channel in view stays, folded or not. */
export function channelSections(
  account: AccountState,
  rowsOf: (channel: Channel) => ListRow[],
  openId?: number,
): ListSection[] {
  const folders = account.stored.folders.value ?? [];
  const groups = groupChannels(account.channels.values(), folders, { mutedApart: true });
  return groups.map(({ key, title, channels }) => {
    const fold = foldOf(account, `channels:${key}`);
    return {
      key,
      gap: 0.25,
      headerSize: 1,
      header: () => (
        <FoldHeading title={title} fold={fold} badge={channelsBadge(account, channels)} />
      ),
      rows: channels.filter(({ stream_id }) => fold.isOpen || stream_id === openId).flatMap(rowsOf),
    };
  });
}
