import { expect, test } from "vitest";
import {
  channelLink,
  mentionsEveryone,
  userMention,
  widgetCommand,
} from "../../../app/compose/syntax.ts";

test.each([
  ["Ada", "@**Ada**"],
  ["all", "@**all|5**"],
  ["A*|1", "@**|5**"],
])("%s is mentioned as %s", (full_name, markdown) => {
  expect(userMention({ user_id: 5, full_name })).toBe(markdown);
});

test.each([
  ["@**all**", true],
  ["```\ncode\n```\n(@**channel**)", true],
  ["@**all|5**", false],
  ["@_**all**", false],
  ["`@**all**`", false],
  ["> @**all**", false],
  ["````quote\n```\n@**all**\n````", false],
  ["```\n@**all**", false],
  ["```spoiler Ending\n@**all**\n```", true],
  ["```spoiler Ending\nHush.\n```\n@**all**", true],
  ["````spoiler Ending\n```quote\n@**all**\n```\n````", false],
])("whether %j mentions everyone", (content, expected) => {
  expect(mentionsEveryone(content)).toBe(expected);
});

test.each([
  ["design", "", "#**design>**"],
  ["a>b", undefined, "[#a&#62;b](#narrow/channel/7-a.3Eb)"],
  ["a", "$$x", "[#a > &#36;&#36;x](#narrow/channel/7-a/topic/.24.24x)"],
  ["a", "at@9", "[#a > at@9](#narrow/channel/7-a/topic/at.409)"],
])("the link to %j, %j", (name, topic, markdown) => {
  expect(channelLink({ name, stream_id: 7 }, topic)).toBe(markdown);
});

test("a poll's option keeps its minus sign", () => {
  expect(widgetCommand("poll", " How cold? ", ["-5", "", " 0 "])).toBe("/poll How cold?\n- -5\n0");
});
