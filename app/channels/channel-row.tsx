import type { ComponentProps } from "preact";
import type { Channel } from "../../sw/model/directory.ts";
import { channelNarrow } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { Badge } from "../ui/badge.tsx";
import { Row } from "../ui/row.tsx";
import { ChannelBadge } from "./conversation-label.tsx";
import { NarrowMenuButton } from "./menu-button.tsx";

/** The unread count of some channels. What is muted shows, faintly, only if all of them are. */
export function channelsBadge(account: AccountState, channels: readonly Channel[]) {
  const counts = channels.flatMap(({ stream_id }) => account.counts.byChannel.get(stream_id) ?? []);
  const sum = (part: "count" | "muted") => counts.reduce((total, each) => total + each[part], 0);
  const mention = counts.some(({ hasMention }) => hasMention);
  const muted = sum("count") === 0 && (mention || channels.every(({ is_muted }) => is_muted));
  return <Badge count={sum(muted ? "muted" : "count")} mention={mention} muted={muted} />;
}

/** A link to a channel, with its unread count. Any of `Row`'s props may be set. */
export function ChannelRow(props: { channel: Channel } & Partial<ComponentProps<typeof Row>>) {
  const { channel, ...overrides } = props;
  const account = useAccount();
  const narrow = channelNarrow(channel.stream_id);
  const unread = !!account.counts.byChannel.get(channel.stream_id)?.count;
  return (
    <Row
      href={account.href(narrow)}
      title={<bdi>{channel.name}</bdi>}
      leading={<ChannelBadge channel={channel} />}
      trailing={channelsBadge(account, [channel])}
      actions={<NarrowMenuButton narrow={narrow} />}
      unread={unread}
      muted={channel.is_muted && !unread}
      {...overrides}
    />
  );
}
