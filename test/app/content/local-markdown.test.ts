import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../../app/content/local-markdown.ts";
import samples from "./fixtures/rendered-content.json" with { type: "json" };

const users = [
  { id: 9, name: "Ada Quill" },
  { id: 10, name: "Ben Okafor" },
  { id: 11, name: "Cleo Varga" },
];
const groups = new Map([
  ["reviewers", { id: 45, name: "reviewers" }],
  ["role:moderators", { id: 12, name: "Moderators" }],
]);
const channels = new Map([
  ["design", "7-design"],
  ["engineering", "8-engineering"],
  ["book club", "12-book-club"],
]);
const emoji = new Map([
  ["fire", { code: "1f525" }],
  ["+1", { code: "1f44d" }],
  ["heart", { code: "2764" }],
  ["tada", { code: "1f389" }],
  ["lantern_glow", { src: "/user_avatars/2/emoji/images/a31d5001.png" }],
  ["blinky", { src: "/user_avatars/2/emoji/images/b4b63354.gif" }],
]);
const lookup = {
  user: (name, id) => users.find((user) => (id ? user.id === id : user.name === name)),
  group: (name) => groups.get(name),
  emoji: (name) => emoji.get(name),
  channelHref: (name, topic, id) =>
    channels.has(name)
      ? `/#narrow/channel/${channels.get(name)}` +
        (topic === undefined ? "" : `/topic/${topic.replaceAll(" ", ".20")}`) +
        (id ? `/near/${id}` : "")
      : undefined,
};

/** Evens out what makes no difference on screen. */
const comparable = (html) =>
  html
    .replace(/\n*(<\/?(?:p|ul|ol|li|div|blockquote)\b[^>]*>)\n*/g, "$1")
    .replace(/ data-(stream-id|code-language)="[^"]*"|\/with\/\d+/g, "")
    .replaceAll('href="https://chat.example.com/#', 'href="#')
    .replaceAll("&quot;", '"');

// The fixture keeps the Markdown of the samples that use only what the local renderer knows.
const covered = samples.filter((sample) => "markdown" in sample);

describe("matches Zulip 10's rendering", () => {
  test.each(covered)("$name", ({ markdown, html }) => {
    expect(comparable(renderMarkdown(markdown, lookup))).toBe(comparable(html));
  });
});

test.each([
  ["**see `a*b` and :tada:**", /^<p><strong>see <code>a\*b<\/code> and <span.*<\/strong><\/p>$/],
  ["(https://example.org/a_(b)).", /^<p>\(<a href="https:\/\/example.org\/a_\(b\)">.*<\/a>\)\.</],
  ["[`a`](/b)", /^<p><a href="\/b"><code>a<\/code><\/a><\/p>$/],
  ["2 * 3 * 4", /^<p>2 \* 3 \* 4<\/p>$/],
  ["one\r\ntwo", /^<p>one<br>\ntwo<\/p>$/],
  ["```py\nx = **1**", /<code>x = \*\*1\*\*\n<\/code>/],
  ["\u00000\u0000 `a`", /^<p>\ufffd0\ufffd <code>a<\/code><\/p>$/],
])("renders %j", (markdown, expected) => {
  expect(renderMarkdown(markdown, lookup)).toMatch(expected);
});

test("stops nesting before the stack runs out", () => {
  expect(renderMarkdown(`${">".repeat(9999)}x`).match(/<blockquote>/g)).toHaveLength(20);
});

test("keeps every word, and never lets typed text become a tag", () => {
  const pieces = ["<xss>", '"', "word", " ", "  ", "\n", "\n\n", "*", "**", "`", "~~", "> ", "* "];
  const more = ["1. ", "# ", "@**", "#**design>", "[", "](/a)", ":tada:", "\n```quote\n", "\0"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 30 }), (parts) => {
      const markdown = parts.join("");
      // What follows a fence on its line names a language, and is not shown.
      fc.pre(!/(```|~~~)(?!quote\n)/.test(markdown));
      const html = renderMarkdown(markdown, lookup);
      expect(html).not.toMatch(/<xss|\0/);
      const shown = html.replace(/<[^>]*>/g, "");
      expect(shown.split("word").length).toBe(markdown.split("word").length);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
