import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { WireChannel } from "../../../sw/api/channels.ts";
import { Realm, UserGroup } from "../../../sw/api/realm.ts";
import { WireUser } from "../../../sw/api/users.ts";
import { DAY } from "../../../sw/model/clock.ts";
import { groupsOfUser, ROLE, withOwnMembership } from "../../../sw/model/directory.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import * as may from "../../../sw/model/permissions.ts";
import * as posting from "../../../sw/model/posting.ts";

const NOW = Date.UTC(2026, 5, 1);
const TOPIC = topicNarrow(7, "lunch");
const SELF = 1;

/** Each system group takes in the one before it. */
const SYSTEM = ["owners", "administrators", "moderators", "fullmembers", "members", "everyone"];
const [, ADMINS, MODERATORS, FULL, MEMBERS, EVERYONE] = [10, 11, 12, 13, 14, 15];
const NOBODY = 9;
const only = (...direct_members) => ({ direct_members, direct_subgroups: [] });

/** By the letter that stands for them in the tables. The newcomer is in the waiting period. */
const PEOPLE = {
  a: { role: ROLE.admin, group: ADMINS },
  o: { role: ROLE.moderator, group: MODERATORS, days: 1 },
  m: { role: ROLE.member, group: FULL },
  n: { role: ROLE.member, group: MEMBERS, days: 1 },
  g: { role: ROLE.guest, group: EVERYONE },
};
const ALL = "aomng";

const OTHERS = [
  { user_id: 2, full_name: "Ben" },
  { user_id: 3, full_name: "Dora", is_active: false },
  { user_id: 4, full_name: "Robot", is_bot: true },
  { user_id: 5, full_name: "Olive", role: ROLE.owner },
].map((user) => v.parse(WireUser, user));

/** A new organization's settings, as a server of that level spells them. */
function defaults(level) {
  const realm = {
    waiting_period_threshold: 3,
    message_content_edit_limit_seconds: 600,
    message_content_delete_limit_seconds: 600,
    move_messages_within_stream_limit_seconds: 7000,
    move_messages_between_streams_limit_seconds: 5000,
    can_create_public_channel_group: MEMBERS,
    can_create_private_channel_group: MEMBERS,
    direct_message_initiator_group: EVERYONE,
    direct_message_permission_group: EVERYONE,
    wildcard_mention_policy: 5,
  };
  const policies = {
    delete_own_message_policy: 5,
    edit_topic_policy: 5,
    move_messages_between_streams_policy: 1,
  };
  const groups = {
    can_delete_any_message_group: ADMINS,
    can_delete_own_message_group: EVERYONE,
    can_mention_many_users_group: ADMINS,
    can_move_messages_between_channels_group: MEMBERS,
    can_move_messages_between_topics_group: EVERYONE,
    can_resolve_topics_group: EVERYONE,
  };
  const perChannel = {
    can_move_messages_within_channel_group: NOBODY,
    can_move_messages_out_of_channel_group: NOBODY,
    can_resolve_topics_group: NOBODY,
    can_delete_any_message_group: NOBODY,
    can_delete_own_message_group: NOBODY,
    can_create_topic_group: EVERYONE,
  };
  return {
    realm: { zulip_feature_level: level, ...realm, ...(level < 371 ? policies : groups) },
    channel: {
      stream_post_policy: 1,
      ...(level >= 371 && { can_send_message_group: EVERYONE }),
      ...(level >= 498 && perChannel),
    },
  };
}

function viewer(level, letter, { realm = {}, channel = {}, isSubscribed = true } = {}) {
  const { role, group, days = 100 } = PEOPLE[letter];
  const date_joined = new Date(NOW - days * DAY).toISOString();
  const groups = SYSTEM.map((name, index) =>
    v.parse(UserGroup, {
      id: 10 + index,
      name: `role:${name}`,
      is_system_group: true,
      members: 10 + index === group ? [SELF] : [],
      direct_subgroup_ids: index > 0 ? [9 + index] : [],
    }),
  ).map((each) => withOwnMembership(each, SELF));
  const base = defaults(level);
  const wire = v.parse(WireChannel, { stream_id: 7, name: "design", ...base.channel, ...channel });
  return {
    realm: v.parse(Realm, { ...base.realm, ...realm }),
    self: v.parse(WireUser, { user_id: SELF, full_name: "Ada", role, date_joined }),
    groupIds: groupsOfUser(groups, SELF),
    channels: new Map([[7, { ...wire, isSubscribed }]]),
    people: new Map(OTHERS.map((user) => [user.user_id, user])),
    stored: { groups: { value: groups } },
  };
}

const ago = (seconds) => NOW / 1000 - seconds;
const sent = (senderId, age = 0, rest = {}) => ({
  conversation: TOPIC,
  senderId,
  timestamp: ago(age),
  submessages: [],
  ...rest,
});
const post = (who) => !posting.whyCannotPost(who, TOPIC, { now: NOW });
const start = (who) => !posting.whyCannotPost(who, TOPIC, { now: NOW, isNew: true });
const write =
  (ids, isNew = false) =>
  (who) =>
    !posting.whyCannotPost(who, directNarrow(ids, SELF), { isNew });
const edit =
  (...args) =>
  (who) =>
    may.canEdit(who, sent(...args), NOW);
const remove =
  (...args) =>
  (who) =>
    may.canDelete(who, sent(...args), NOW);
const rename =
  (age = 0, topic = TOPIC) =>
  (who) =>
    may.canMoveToTopic(who, topic, ago(age), NOW);
const transfer =
  (age = 0) =>
  (who) =>
    may.canMoveToChannel(who, TOPIC, ago(age), NOW);
const resolve =
  (topic = TOPIC) =>
  (who) =>
    may.canResolve(who, topic, NOW);
const subscribe = (who) => posting.canSubscribe(who, who.channels.get(7));
const mention = (who) => may.canMentionMany(who, NOW);

const EMPTY = topicNarrow(7, "");
const archived = { channel: { is_archived: true } };
const outside = (channel) => ({ channel, isSubscribed: false });
const noDirects = { realm: { direct_message_permission_group: NOBODY } };
const adminDirects = { realm: { direct_message_permission_group: ADMINS } };
const adminsStart = { realm: { direct_message_initiator_group: ADMINS } };
const noPrivate = { realm: { can_create_private_channel_group: NOBODY } };

// Each row: what is tried, the rule, the settings that differ, and who may.
const AT_EVERY_LEVEL = [
  ["post", post, {}, ALL],
  ["post when archived", post, archived, ""],
  ["post from outside", post, outside({}), "aomn"],
  ["post from outside, web-public", post, outside({ is_web_public: true }), ALL],
  ["post from outside, private", post, outside({ invite_only: true }), ""],
  ["write to a person", write([2]), {}, ALL],
  ["write to a group with a deactivated member", write([2, 3]), {}, ""],
  ["write with direct messages off", write([2]), noDirects, ""],
  ["write to a bot all the same", write([4], true), noDirects, ALL],
  ["write to oneself all the same", write([], true), noDirects, ALL],
  ["write with no administrator present", write([2]), adminDirects, "a"],
  ["write with an owner present", write([2, 5]), adminDirects, ALL],
  ["start a direct conversation", write([2], true), adminsStart, "a"],
  ["continue one", write([2]), adminsStart, ALL],
  ["edit at the limit", edit(SELF, 600), {}, ALL],
  ["edit past it", edit(SELF, 601), {}, ""],
  [
    "edit with no limit",
    edit(SELF, 1e8),
    { realm: { message_content_edit_limit_seconds: null } },
    ALL,
  ],
  ["edit another's", edit(2), {}, ""],
  ["edit a poll", edit(SELF, 0, { submessages: [{}] }), {}, ""],
  ["edit with editing off", edit(SELF), { realm: { allow_message_editing: false } }, ""],
  ["edit when archived", edit(SELF), archived, ""],
  [
    "edit in the empty topic, now mandatory",
    edit(SELF, 0, { conversation: EMPTY }),
    { realm: { mandatory_topics: true } },
    ALL,
  ],
  ["delete one's own", remove(SELF, 600), {}, ALL],
  ["delete past the limit", remove(SELF, 601), {}, "a"],
  ["delete another's", remove(2), {}, "a"],
  ["delete when archived", remove(SELF), archived, ""],
  ["rename", rename(7000), {}, ALL],
  ["rename past the limit", rename(7001), {}, "ao"],
  ["rename when archived", rename(), archived, ""],
  ["change channel", transfer(5000), {}, "aomn"],
  ["change channel past the limit", transfer(5001), {}, "ao"],
  ["resolve", resolve(), {}, ALL],
  ["resolve the empty topic", resolve(EMPTY), {}, ""],
  ["create a channel", (who) => may.canCreateChannel(who), noPrivate, "aomn"],
  ["create a private one", (who) => may.canCreateChannel(who, "private"), noPrivate, ""],
  ["subscribe", subscribe, outside({}), "aomn"],
  ["subscribe when private", subscribe, outside({ invite_only: true }), ""],
  ["subscribe when archived", subscribe, archived, ""],
  ["mention many", mention, {}, "a"],
];

const policyRows = (setting, rule, place, outcomes) =>
  Object.entries(outcomes).map(([value, allowed]) => [
    `${setting} ${value}`,
    rule,
    { [place]: { [setting]: Number(value) } },
    allowed,
  ]);
const COMMON = { 1: "aomn", 2: "a", 3: "aom", 4: "ao" };

const WITH_POLICIES = [
  ...policyRows("stream_post_policy", post, "channel", { 2: "a", 3: "aom", 4: "ao" }),
  ...policyRows("delete_own_message_policy", remove(SELF), "realm", COMMON),
  ...policyRows("edit_topic_policy", rename(), "realm", { ...COMMON, 6: "" }),
  ...policyRows("move_messages_between_streams_policy", transfer(), "realm", { ...COMMON, 6: "" }),
  ...policyRows("wildcard_mention_policy", mention, "realm", {
    1: ALL,
    2: "aomn",
    3: "aom",
    6: "",
    7: "ao",
  }),
  ["resolve by the right to rename", resolve(), { realm: { edit_topic_policy: 4 } }, "ao"],
  [
    "post with no waiting period",
    post,
    { channel: { stream_post_policy: 3 }, realm: { waiting_period_threshold: 0 } },
    "aomn",
  ],
];

const WITH_GROUPS = [
  ["post by group", post, { channel: { can_send_message_group: FULL } }, "aom"],
  [
    "post by name, despite the policy",
    post,
    { channel: { can_send_message_group: only(SELF), stream_post_policy: 2 } },
    ALL,
  ],
  ["post by another's name", post, { channel: { can_send_message_group: only(2) } }, ""],
  [
    "delete any, however old",
    remove(2, 1e8),
    { realm: { can_delete_any_message_group: MODERATORS } },
    "ao",
  ],
  [
    "resolve without renaming",
    resolve(),
    { realm: { can_move_messages_between_topics_group: NOBODY } },
    ALL,
  ],
  ["resolve by group", resolve(), { realm: { can_resolve_topics_group: MODERATORS } }, "ao"],
  [
    "subscribe by group",
    subscribe,
    outside({ invite_only: true, can_subscribe_group: EVERYONE }),
    "aomn",
  ],
  ["mention by group", mention, { realm: { can_mention_many_users_group: MEMBERS } }, "aomn"],
];

const locked = (channel) => ({
  channel,
  realm: {
    can_move_messages_between_topics_group: NOBODY,
    can_move_messages_between_channels_group: NOBODY,
    can_resolve_topics_group: NOBODY,
    can_delete_own_message_group: NOBODY,
  },
});
const noTopics = { channel: { topics_policy: "empty_topic_only" } };

const WITH_CHANNEL_GROUPS = [
  ["rename with no group", rename(), locked({}), "a"],
  [
    "rename by the channel's group",
    rename(),
    locked({ can_move_messages_within_channel_group: FULL }),
    "aom",
  ],
  [
    "rename by it, too late",
    rename(7001),
    locked({ can_move_messages_within_channel_group: FULL }),
    "ao",
  ],
  [
    "rename as its administrator",
    rename(),
    locked({ can_administer_channel_group: MEMBERS }),
    "aomn",
  ],
  [
    "move out by its group",
    transfer(),
    locked({ can_move_messages_out_of_channel_group: FULL }),
    "aom",
  ],
  ["resolve by its group", resolve(), locked({ can_resolve_topics_group: FULL }), "aom"],
  [
    "delete any by its group",
    remove(2, 1e8),
    locked({ can_delete_any_message_group: FULL }),
    "aom",
  ],
  ["delete own by its group", remove(SELF), locked({ can_delete_own_message_group: FULL }), "aom"],
  ["start a topic", start, { channel: { can_create_topic_group: MODERATORS } }, "ao"],
  ["continue a topic", post, { channel: { can_create_topic_group: MODERATORS } }, ALL],
  ["rename without topics", rename(0, EMPTY), noTopics, ""],
  ["rename a topic from before", rename(), noTopics, ""],
  ["resolve without topics", resolve(), noTopics, ""],
  ["move out without topics", transfer(), noTopics, "aomn"],
];

describe.each([
  [277, WITH_POLICIES],
  [371, WITH_GROUPS],
  [498, [...WITH_GROUPS, ...WITH_CHANNEL_GROUPS]],
])("at feature level %i", (level, rows) => {
  test.each([...AT_EVERY_LEVEL, ...rows])("%s", (_name, rule, settings, allowed) => {
    const letters = Object.keys(PEOPLE).filter((letter) => rule(viewer(level, letter, settings)));
    expect(letters.join("")).toBe(allowed);
  });
});

test.each([
  ["m", archived, TOPIC, /archived/],
  ["m", {}, topicNarrow(99, ""), /does not exist/],
  ["m", { channel: { stream_post_policy: 2 } }, TOPIC, /^Only administrators can/],
  ["m", { channel: { stream_post_policy: 4 } }, TOPIC, /and moderators/],
  ["n", { channel: { stream_post_policy: 3 } }, TOPIC, /^New members must wait/],
  ["g", { channel: { stream_post_policy: 3 } }, TOPIC, /^Guests/],
  ["m", {}, directNarrow([3], SELF), /Dora, whose account has been deactivated/],
])("a refusal names its cause (%#)", (letter, settings, narrow, reason) => {
  expect(posting.whyCannotPost(viewer(277, letter, settings), narrow, { now: NOW })).toMatch(
    reason,
  );
});

test("edit history follows the newer setting where there is one", () => {
  const visibility = (realm) => may.historyVisibility(viewer(371, "m", { realm }).realm);
  expect(visibility({ allow_edit_history: true })).toBe("all");
  expect(visibility({ allow_edit_history: false })).toBe("none");
  expect(visibility({ message_edit_history_visibility_policy: "moves" })).toBe("moves");
});
