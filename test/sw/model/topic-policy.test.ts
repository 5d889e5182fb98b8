import * as v from "valibot";
import { expect, test } from "vitest";
import { Realm } from "../../../sw/api/realm.ts";
import { checkContent, checkTopic, topicPolicy } from "../../../sw/model/topic-policy.ts";

const realm = (settings = {}) => v.parse(Realm, { zulip_feature_level: 371, ...settings });

test.each([
  [false, undefined, undefined, "optional"],
  [true, undefined, undefined, "required"],
  [true, "disable_empty_topic", "inherit", "required"],
  [true, "disable_empty_topic", "allow_empty_topic", "optional"],
  [true, "disable_empty_topic", "empty_topic_only", "none"],
  [false, "allow_empty_topic", "disable_empty_topic", "required"],
  // Only the newer setting follows live changes on a server that has both.
  [true, "allow_empty_topic", undefined, "optional"],
  [true, "disable_empty_topic", "only_on_tuesdays", "unknown"],
])(
  "mandatory %s, organization %s, channel %s: %s",
  (mandatory_topics, topics_policy, own, policy) => {
    expect(topicPolicy(realm({ mandatory_topics, topics_policy }), { topics_policy: own })).toBe(
      policy,
    );
  },
);

test.each(["", "  ", "\u3000\t", "\x1f", "(no topic)", " (no topic) ", "general chat"])(
  "%j is refused where topics are required, on every version",
  (topic) => {
    for (const zulip_feature_level of [277, 371, 498]) {
      expect(
        checkTopic(topic, realm({ zulip_feature_level, mandatory_topics: true }), undefined),
      ).toEqual({
        ok: false,
        reason: expect.stringContaining("Topics are required in this organization."),
      });
    }
  },
);

test.each([
  [277, "", "(no topic)"],
  [277, "general chat", "general chat"],
  [350, " ", ""],
  [350, "(no topic)", "(no topic)"],
  [371, "(no topic)", ""],
  [371, "general chat", ""],
  [371, " General Chat ", "General Chat"],
])("at level %i, %j is sent as %j", (zulip_feature_level, typed, value) => {
  expect(checkTopic(typed, realm({ zulip_feature_level }), undefined)).toEqual({ ok: true, value });
});

test("a channel that has only the empty topic ignores what was typed", () => {
  expect(checkTopic("lunch", realm(), { topics_policy: "empty_topic_only" })).toEqual({
    ok: true,
    value: "",
  });
});

test("lengths count code points, after the trimming that the server does", () => {
  expect(checkTopic(` ${"🏮".repeat(60)} `, realm(), undefined).ok).toBe(true);
  expect(checkTopic("🏮".repeat(61), realm(), undefined).reason).toMatch(/61 characters.* 60/);
  expect(checkContent(`\n\n${"🏮".repeat(10_000)} \n`, realm()).ok).toBe(true);
  expect(checkContent(` ${"x".repeat(10_000)}`, realm()).reason).toMatch(/too long/);
});

test("what the server would refuse is refused first", () => {
  expect(checkTopic("two\nlines", realm(), undefined).reason).toMatch(/line breaks/);
  expect(checkContent(" \n ", realm()).reason).toMatch(/empty/);
  expect(checkContent("a\0b", realm()).reason).toMatch(/null character/);
});
