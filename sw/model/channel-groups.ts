// The order of channels in every list. It rests on names and settings alone, so it holds still
// while history downloads.
import type { ChannelFolder } from "../api/channels.ts";
import type { Channel } from "./directory.ts";

export interface ChannelGroup {
  key: string;
  title: string;
  channels: Channel[];
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function byName(a: { name: string }, b: { name: string }): number {
  return collator.compare(a.name, b.name);
}

/**
 * The subscribed channels: pinned ones, each folder, the rest, and with `mutedApart` the muted.
 * Empty groups and archived channels are left out.
 */
export function groupChannels(
  channels: Iterable<Channel>,
  folders: readonly ChannelFolder[],
  { mutedApart = false } = {},
): ChannelGroup[] {
  const group = (key: string, title: string): ChannelGroup => ({ key, title, channels: [] });
  const pinned = group("pinned", "Pinned");
  const others = group("channels", "Channels");
  const muted = group("muted", "Muted");
  const inFolder = new Map<number | undefined, ChannelGroup>(
    folders
      .filter((folder) => !folder.is_archived)
      .sort((a, b) => a.order - b.order || byName(a, b))
      .map(({ id, name }) => [id, group(`folder:${id}`, name)]),
  );

  const listed = [...channels].filter((channel) => channel.isSubscribed && !channel.is_archived);
  for (const channel of listed.sort((a, b) => +a.is_muted - +b.is_muted || byName(a, b))) {
    if (channel.pin_to_top) pinned.channels.push(channel);
    else if (channel.is_muted && mutedApart) muted.channels.push(channel);
    else (inFolder.get(channel.folder_id) ?? others).channels.push(channel);
  }
  const hasChannels = (each: ChannelGroup) => each.channels.length > 0;
  if ([...inFolder.values()].some(hasChannels)) others.title = "Other channels";
  return [pinned, ...inFolder.values(), others, muted].filter(hasChannels);
}
