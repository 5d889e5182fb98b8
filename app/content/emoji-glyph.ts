/** The character for one of Zulip's emoji codes, such as `1f44d` or `0031-20e3`. */
export function emojiGlyph(code: string): string | undefined {
  if (!/^[\da-f]{2,5}(-[\da-f]{2,5})*$/i.test(code)) return undefined;
  const points = code.split("-").map((hex) => String.fromCodePoint(parseInt(hex, 16)));
  // The codes leave out U+FE0F, without which a heart or a keycap is drawn as plain text.
  return points
    .join("")
    .replace(/(?!\p{Emoji_Presentation})\p{Emoji}(?!\p{Emoji_Modifier}|\ufe0f)/gu, "$&\ufe0f");
}
