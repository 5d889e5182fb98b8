import * as v from "valibot";
import { expect, test } from "vitest";
import { UserSettings } from "../../../sw/api/users.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { notificationReason } from "../../../sw/model/notifications.ts";
import { VISIBILITY, withVisibilities } from "../../../sw/model/topics.ts";

const [SELF, SENDER, MUTED, CHANNEL] = [9, 10, 11, 7];

function reasonFor({ direct, senderId = SENDER, flags = [], isEdit, topic, channel, ...settings }) {
  const visibility_policy = VISIBILITY[topic ?? "inherit"];
  const rules = {
    selfId: SELF,
    settings: v.parse(UserSettings, settings),
    channels: new Map([[CHANNEL, { is_muted: false, ...channel }]]),
    visibilities: withVisibilities(new Map(), [
      { stream_id: CHANNEL, topic_name: "Handles", visibility_policy },
    ]),
    mutedUserIds: new Set([MUTED]),
  };
  const conversation = direct ? directNarrow(direct, SELF) : topicNarrow(CHANNEL, "hANDLES");
  return notificationReason(rules, { conversation, senderId, flags, isEdit });
}

const direct = { direct: [SENDER] };
const mention = { flags: ["mentioned"] };
const wildcard = { flags: ["stream_wildcard_mentioned"] };
const followed = { topic: "followed" };
const mutedChannel = { channel: { is_muted: true } };
const allChannels = { enable_stream_push_notifications: true };
const personalOff = { enable_offline_push_notifications: false };
const onlineOff = { enable_online_push_notifications: false };
const followedOff = { enable_followed_topic_push_notifications: false };
const wildcardsOff = { wildcard_mentions_notify: false };
const edit = { isEdit: true };

// prettier-ignore
test.each([
  ["a direct message", "direct", [direct]],
  ["a group direct message", "direct", [{ direct: [SENDER, 12] }]],
  ["a direct message with a mention", "direct", [direct, mention]],
  ["a direct message, with online push off", "direct", [direct, onlineOff]],
  ["a direct message, with personal push off", undefined, [direct, personalOff]],
  ["one's own message", undefined, [direct, { senderId: SELF }]],
  ["a muted sender's mention", undefined, [mention, { senderId: MUTED }]],
  ["a mention that is already read", undefined, [{ flags: ["mentioned", "read"] }]],

  ["a channel message", undefined, []],
  ["an alert word", undefined, [{ flags: ["has_alert_word"] }]],
  ["a mention", "mention", [mention]],
  ["a mention in a muted topic and channel", "mention", [mention, mutedChannel, { topic: "muted" }]],
  ["a mention, with personal push off", undefined, [mention, personalOff]],
  ["a mention in a followed topic, with personal push off", "followed", [mention, followed, personalOff]],

  ["a channel wildcard", "wildcard", [wildcard]],
  ["a topic wildcard", "wildcard", [{ flags: ["topic_wildcard_mentioned"] }]],
  ["a wildcard, with personal push off", undefined, [wildcard, personalOff]],
  ["a wildcard, with wildcards off", undefined, [wildcard, wildcardsOff]],
  ["a wildcard that the channel turns on", "wildcard", [wildcard, wildcardsOff, { channel: { wildcard_mentions_notify: true } }]],
  ["a wildcard that the channel turns off", undefined, [wildcard, { channel: wildcardsOff }]],
  ["a wildcard in a muted topic", undefined, [wildcard, { topic: "muted" }]],
  ["a wildcard in a muted channel", undefined, [wildcard, mutedChannel]],
  ["a wildcard in its unmuted topic", "wildcard", [wildcard, mutedChannel, { topic: "unmuted" }]],
  ["a wildcard in its followed topic", "wildcard", [wildcard, mutedChannel, followed, wildcardsOff]],
  ["that, with followed wildcards off", "followed", [wildcard, mutedChannel, followed, { enable_followed_topic_wildcard_mentions_notify: false }]],

  ["a followed topic", "followed", [followed]],
  ["a followed topic in a muted channel", "followed", [followed, mutedChannel]],
  ["a followed topic, with its push off", undefined, [followed, followedOff]],
  ["that, with all channels on", "channel", [followed, followedOff, allChannels]],
  ["that, in a muted channel", undefined, [followed, followedOff, allChannels, mutedChannel]],
  ["a followed topic, with both kinds of push off", undefined, [followed, personalOff, onlineOff]],

  ["all channels on", "channel", [allChannels]],
  ["this channel on", "channel", [{ channel: { push_notifications: true } }]],
  ["all on but this one", undefined, [allChannels, { channel: { push_notifications: false } }]],
  ["all on, in a muted topic", undefined, [allChannels, { topic: "muted" }]],
  ["all on, in a muted channel", undefined, [allChannels, mutedChannel]],
  ["all on, in its unmuted topic", "channel", [allChannels, mutedChannel, { topic: "unmuted" }]],

  ["an edit that adds a mention", "mention", [edit, mention]],
  ["an edit that adds a wildcard", "wildcard", [edit, wildcard]],
  ["such an edit to a direct message", undefined, [edit, mention, direct]],
  ["such an edit in a followed topic", undefined, [edit, mention, followed]],
  ["such an edit where the channel pushes", undefined, [edit, mention, allChannels]],
  ["such an edit where the channel emails", undefined, [edit, mention, { channel: { email_notifications: true } }]],
])("%s: %s", (_name, reason, parts) => {
  expect(reasonFor(Object.assign({}, ...parts))).toBe(reason);
});
