import { emit, type EventQueue } from "../org/event-queue.ts";
import { topicMessages } from "../org/messages.ts";
import { now } from "../org/org.ts";
import { shownTopic, topicKey, visibilityOf } from "../org/topics.ts";
import { type Account, type Channel, type Org, Visibility } from "../org/types.ts";

/** The values of the two settings that follow or unmute topics automatically. */
export const Involvement = { participation: 1, send: 2, initiation: 3 } as const;

export function mutedTopics(org: Org, account: Account) {
  return [...account.topics.values()]
    .filter(({ visibility_policy }) => visibility_policy === Visibility.muted)
    .map((topic) => [
      org.channels.get(topic.stream_id)?.name,
      topic.topic_name,
      topic.last_updated,
    ]);
}

export function setVisibility(
  org: Org,
  account: Account,
  place: { channel: Channel; topic: string },
  visibility: number,
  { withMutedTopics = true } = {},
): void {
  const { channel, topic } = place;
  if (visibilityOf(account, channel, topic) === visibility) return;
  const entry = {
    stream_id: channel.id,
    topic_name: topic,
    last_updated: now(org),
    visibility_policy: visibility,
  };
  if (visibility === Visibility.inherit) account.topics.delete(topicKey(channel, topic));
  else account.topics.set(topicKey(channel, topic), entry);

  if (withMutedTopics) {
    emit(org, account, { type: "muted_topics", muted_topics: mutedTopics(org, account) });
  }
  emit(org, account, ({ client }: EventQueue) => ({
    type: "user_topic",
    ...entry,
    topic_name: shownTopic(topic, client.allowEmptyTopic),
  }));
}

/** Follows or unmutes a topic if the user's settings say so, and returns the new policy. */
export function applyAutomaticVisibility(
  org: Org,
  account: Account,
  place: { channel: Channel; topic: string },
  action: "send" | "participation",
): number | undefined {
  const { channel, topic } = place;
  const current = visibilityOf(account, channel, topic);
  if (!channel.subscribers.has(account.id) || current === Visibility.followed) return undefined;

  const applies = (policy: number) =>
    policy <= Involvement[action] ||
    (policy === Involvement.initiation &&
      action === "send" &&
      topicMessages(org, channel, topic).length === 0);
  const { settings, subscriptions } = account;
  let visibility;
  if (applies(settings.automatically_follow_topics_policy)) visibility = Visibility.followed;
  else if (
    subscriptions.get(channel.id)?.is_muted &&
    current !== Visibility.unmuted &&
    applies(settings.automatically_unmute_topics_in_muted_streams_policy)
  ) {
    visibility = Visibility.unmuted;
  }
  if (visibility !== undefined) setVisibility(org, account, place, visibility);
  return visibility;
}
