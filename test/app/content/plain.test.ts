import fc from "fast-check";
import { expect, test } from "vitest";
import { isEmojiOnly, plainParagraphs } from "../../../app/content/plain.ts";
import samples from "./fixtures/rendered-content.json" with { type: "json" };

test("plain paragraphs give back the text that was escaped", () => {
  const escape = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
  const line = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("&amp;lt;", "</p><br>"));
  const paragraphs = fc.array(fc.array(line, { minLength: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(paragraphs, (text) => {
      const html = text.map((lines) => `<p>${lines.map(escape).join("<br>")}</p>`).join("\n");
      expect(plainParagraphs(html)).toEqual(text);
    }),
    { seed: 1 },
  );
});

test.each(["<p><em>a</em></p>", "<p>&copy;</p>", "<p>a</p>b", '<p class="a">b</p>', ""])(
  "%j needs the parser",
  (html) => expect(plainParagraphs(html)).toBeUndefined(),
);

test("only messages of emoji alone count as such", () => {
  expect(samples.filter(({ html }) => isEmojiOnly(html)).map(({ name }) => name)).toEqual([
    "emoji by name",
    "emoji typed directly",
    "one emoji alone",
    "the zulip emoji",
  ]);
  expect(isEmojiOnly("<p>42</p>")).toBe(false);
});
