import type { WireChannel } from "../api/channels.ts";
import { LEVEL } from "../api/levels.ts";
import type { Realm } from "../api/realm.ts";
import { countCharacters, normalizeContent, strip, wellFormed } from "./text.ts";

/** "unknown" is a policy newer than Bulb, which the server is left to enforce. */
export type TopicPolicy = "optional" | "required" | "none" | "unknown";

type PolicyChannel = Pick<WireChannel, "topics_policy"> | undefined;

const NO_TOPIC = "(no topic)";

/** The channel's own policy (from 392), else the organization's, in its new or its old form. */
export function topicPolicy(realm: Realm, channel: PolicyChannel): TopicPolicy {
  const own = channel?.topics_policy;
  const policy = own === undefined || own === "inherit" ? realm.topics_policy : own;
  switch (policy) {
    case undefined:
      return realm.mandatory_topics ? "required" : "optional";
    case "allow_empty_topic":
      return "optional";
    case "disable_empty_topic":
      return "required";
    case "empty_topic_only":
      return "none";
    default:
      return "unknown";
  }
}

/** The spellings of the empty topic are exact: "General Chat" is an ordinary name. */
function isEmptyTopicName(topic: string, realm: Realm): boolean {
  return topic === "" || topic === "general chat" || topic === realm.empty_topic_display_name;
}

/** The topic that a message ends up in when `typed` is sent to this server. */
export function canonicalTopic(typed: string, realm: Realm): string {
  const topic = wellFormed(strip(typed));
  const level = realm.zulip_feature_level;
  if (level < LEVEL.emptyTopic) return topic || NO_TOPIC;
  if (topic === NO_TOPIC) return level < LEVEL.noTopicIsEmpty ? topic : "";
  return isEmptyTopicName(topic, realm) ? "" : topic;
}

export type Checked = { ok: true; value: string } | { ok: false; reason: string };

/** Checks the topic of a message that is to be sent or moved, and gives the form to send. */
export function checkTopic(typed: string, realm: Realm, channel: PolicyChannel): Checked {
  const policy = topicPolicy(realm, channel);
  if (policy === "none") return { ok: true, value: "" };
  const topic = strip(typed);
  if (policy === "required" && (topic === NO_TOPIC || isEmptyTopicName(topic, realm))) {
    const scope = channel?.topics_policy === "disable_empty_topic" ? "channel" : "organization";
    const advice = topic ? `“${topic}” counts as no topic; choose another.` : "Enter one to send.";
    return { ok: false, reason: `Topics are required in this ${scope}. ${advice}` };
  }
  if (/\p{Cc}/u.test(topic)) {
    return { ok: false, reason: "A topic cannot hold line breaks, tabs or control characters." };
  }
  return countCharacters(topic) > realm.max_topic_length
    ? tooLong("topic", topic, realm.max_topic_length)
    : { ok: true, value: canonicalTopic(topic, realm) };
}

/** What keeps the server from storing normalized Markdown as it is. */
export function contentFault(content: string, realm: Realm) {
  if (content === "") return "empty";
  if (content.includes("\0")) return "null";
  return countCharacters(content) > realm.max_message_length ? "long" : undefined;
}

/** Checks a message's Markdown, and gives the form that the server will store. */
export function checkContent(typed: string, realm: Realm): Checked {
  const content = normalizeContent(typed);
  switch (contentFault(content, realm)) {
    case "empty":
      return { ok: false, reason: "The message is empty. Write something first." };
    case "null":
      return { ok: false, reason: "The message holds a null character, which Zulip refuses." };
    case "long":
      return tooLong("message", content, realm.max_message_length);
    default:
      return { ok: true, value: content };
  }
}

/** The server would not refuse: it would cut the text without a word. */
function tooLong(what: string, text: string, limit: number): Checked {
  const length = countCharacters(text);
  const counts = `${length.toLocaleString()} characters, and the limit is ${limit.toLocaleString()}`;
  return { ok: false, reason: `The ${what} is too long: it has ${counts}.` };
}
