import { expect, test } from "vitest";
import { emojiGlyph } from "../../../app/content/emoji-glyph.ts";

test.each(["1f525", "2764", "0031-20e3", "1f1ef-1f1f5", "1f3f3-200d-1f308", "261d-1f3fd"])(
  "%s becomes one fully qualified emoji",
  (code) => expect(emojiGlyph(code)).toMatch(/^\p{RGI_Emoji}$/v),
);

test.each(["", "zulip", "ffffff", "1f525-"])("%j is no emoji", (code) => {
  expect(emojiGlyph(code)).toBeUndefined();
});
