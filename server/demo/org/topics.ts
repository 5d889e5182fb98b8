import { refuse } from "../http/errors.ts";
import { EMPTY_TOPIC_NAME, MAX_MESSAGE_LENGTH, MAX_TOPIC_LENGTH, NO_TOPIC } from "./settings.ts";
import { type Account, type Channel, type Message, type Org, Visibility } from "./types.ts";

export function hasEmptyTopic(org: Org): boolean {
  return org.level >= 334;
}

/** A topic as a client names it, in the form that the server stores. */
export function storedTopic(org: Org, topic: string): string {
  return hasEmptyTopic(org) && topic === EMPTY_TOPIC_NAME ? "" : topic;
}

/** A topic as a client sees it: one that has not opted in gets a name for the empty topic. */
export function shownTopic(topic: string, allowEmpty: boolean): string {
  return topic === "" && !allowEmpty ? EMPTY_TOPIC_NAME : topic;
}

/** The topic that a message will really get. */
export function normalizeTopic(org: Org, input: string): string {
  const topic = truncate(input.trim(), MAX_TOPIC_LENGTH, "...");
  const position = Array.from(topic).findIndex((character) => /[\p{Cc}\p{Cs}]/u.test(character));
  if (position >= 0) refuse(`Invalid character in topic, at position ${position + 1}!`);
  if (topic === "" && !hasEmptyTopic(org)) refuse("Topic can't be empty!");
  return org.level >= 370 && topic === NO_TOPIC ? "" : storedTopic(org, topic);
}

export function normalizeContent(input: string): string {
  const content = input.trimEnd().replace(/^\n+/, "");
  if (content === "") refuse("Message must not be empty");
  if (content.includes("\0")) refuse("Message must not contain null bytes");
  return truncate(content, MAX_MESSAGE_LENGTH, "\n[message truncated]");
}

/** Counts code points, as Python does. */
function truncate(text: string, limit: number, ending: string): string {
  const characters = Array.from(text);
  if (characters.length <= limit) return text;
  return characters.slice(0, limit - ending.length).join("") + ending;
}

export function realmTopicsPolicy(org: Org): string {
  return org.settings.mandatory_topics ? "disable_empty_topic" : "allow_empty_topic";
}

export function checkTopicPolicy(org: Org, channel: Channel, topic: string): void {
  const policy = channel.topicsPolicy === "inherit" ? realmTopicsPolicy(org) : channel.topicsPolicy;
  const isBlank = topic === (hasEmptyTopic(org) ? "" : NO_TOPIC);
  if (policy === "disable_empty_topic" && isBlank) {
    if (org.level < 392) refuse("Topics are required in this organization");
    refuse(`Sending messages to the ${EMPTY_TOPIC_NAME} is not allowed in this channel.`);
  }
  if (policy === "empty_topic_only" && !isBlank) {
    refuse(`Only the ${EMPTY_TOPIC_NAME} topic is allowed in this channel.`);
  }
}

export function topicKey(channel: Channel, topic: string): string {
  return `${channel.id}:${topic.toLowerCase()}`;
}

export function visibilityOf(account: Account, channel: Channel, topic: string): number {
  return account.topics.get(topicKey(channel, topic))?.visibility_policy ?? Visibility.inherit;
}

export function isMuted(account: Account, { channel, topic }: Message): boolean {
  if (!channel) return false;
  const visibility = visibilityOf(account, channel, topic);
  if (visibility !== Visibility.inherit) return visibility === Visibility.muted;
  return account.subscriptions.get(channel.id)?.is_muted ?? false;
}
