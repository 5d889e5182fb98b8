import type { UserTopic, WireChannel } from "../api/channels.ts";
import {
  keyFromNarrow,
  topicNarrow,
  type Conversation,
  type NarrowKey,
  type TopicNarrow,
} from "./narrow.ts";

/** https://zulip.com/api/update-user-topic */
export const VISIBILITY = { inherit: 0, muted: 1, unmuted: 2, followed: 3 } as const;

/** Visibility policies by topic. Topics that inherit are left out. */
export type TopicVisibilities = ReadonlyMap<NarrowKey, number>;

const RESOLVED_PREFIX = "✔ ";

export function isResolved(topic: string): boolean {
  return topic.startsWith(RESOLVED_PREFIX);
}

export function withResolved(topic: string, resolved: boolean): string {
  // Old clients could stack several marks.
  const bare = topic.replace(/^✔ [ ✔]*/, "");
  return resolved ? RESOLVED_PREFIX + bare : bare;
}

export function isResolveToggle(from: string, to: string): boolean {
  return from !== to && withResolved(from, false) === withResolved(to, false);
}

/** Whether a move did no more than resolve or unresolve the topic. */
export function isResolveMove(from: TopicNarrow, to: TopicNarrow): boolean {
  return from.channelId === to.channelId && isResolveToggle(from.topic, to.topic);
}

export function withVisibilities(
  visibilities: TopicVisibilities,
  changes: readonly UserTopic[],
): TopicVisibilities {
  const next = new Map(visibilities);
  for (const { stream_id, topic_name, visibility_policy } of changes) {
    const key = keyFromNarrow(topicNarrow(stream_id, topic_name));
    if (visibility_policy === VISIBILITY.inherit) next.delete(key);
    else next.set(key, visibility_policy);
  }
  return next;
}

export function visibilityOf(visibilities: TopicVisibilities, topic: Conversation): number {
  return visibilities.get(keyFromNarrow(topic)) ?? VISIBILITY.inherit;
}

/** Whether a topic stays out of the Inbox and the Combined feed. Its own policy beats its channel's. */
export function isTopicMuted(visibility: number, channel: Pick<WireChannel, "is_muted">): boolean {
  return visibility === VISIBILITY.inherit ? channel.is_muted : visibility === VISIBILITY.muted;
}
