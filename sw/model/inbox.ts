import type { ChannelGroup } from "./channel-groups.ts";
import type { Channel } from "./directory.ts";
import { channelIdOf, isSameNarrow, type Narrow } from "./narrow.ts";
import { VISIBILITY, visibilityOf } from "./topics.ts";
import { isMuted, type Muting, type Unreads } from "./unreads.ts";

/** "standard" leaves out what is muted. Direct messages count as followed. */
export type InboxFilter = "standard" | "followed" | "all";

/** A channel's unread topics, or all unread direct messages, the latest first. */
export interface InboxSection {
  channel?: Channel;
  group?: ChannelGroup;
  conversations: Unreads[];
}

function passes({ conversation }: Unreads, filter: InboxFilter, muting: Muting): boolean {
  if (conversation.kind === "direct" || filter === "standard")
    return !isMuted(conversation, muting);
  return (
    filter === "all" || visibilityOf(muting.visibilities, conversation) === VISIBILITY.followed
  );
}

/** Direct messages first, then channels in the order of `groups`. No section is empty. */
export function buildInbox(
  unreads: Iterable<Unreads>,
  groups: readonly ChannelGroup[],
  muting: Muting,
  filter: InboxFilter = "standard",
): InboxSection[] {
  const sections = new Map<number | undefined, InboxSection>([[undefined, { conversations: [] }]]);
  for (const group of groups) {
    for (const channel of group.channels) {
      sections.set(channel.stream_id, { channel, group, conversations: [] });
    }
  }
  const latestFirst = [...unreads]
    .filter((each) => passes(each, filter, muting))
    .sort((a, b) => (b.ids.at(-1) ?? 0) - (a.ids.at(-1) ?? 0));
  for (const each of latestFirst) {
    sections.get(channelIdOf(each.conversation))?.conversations.push(each);
  }
  return [...sections.values()].filter(({ conversations }) => conversations.length > 0);
}

/** The conversation to read after `current`: onward in the Inbox's order, and round again. */
export function nextUnread(
  unreads: Iterable<Unreads>,
  groups: readonly ChannelGroup[],
  muting: Muting,
  current: Narrow | undefined,
) {
  const queue = buildInbox(unreads, groups, muting).flatMap(({ conversations }) =>
    conversations.map(({ conversation }) => conversation),
  );
  const index = queue.findIndex((each) => current && isSameNarrow(each, current));
  if (index >= 0) return queue.length > 1 ? queue[(index + 1) % queue.length] : undefined;

  const channelIds = groups.flatMap(({ channels }) => channels.map(({ stream_id }) => stream_id));
  const start = current ? channelIds.indexOf(channelIdOf(current) ?? 0) : -1;
  if (start < 0) return queue[0];
  const onward = new Set<number | undefined>(channelIds.slice(start));
  return queue.find((each) => onward.has(channelIdOf(each))) ?? queue[0];
}
