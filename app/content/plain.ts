const PLAIN = /^(?:<p>(?:[^<&]|&(?:amp|lt|gt);|<br>)*<\/p>\n?)+$/;
const EMOJI_ONLY =
  /^<p>(?:<span(?=[^>]* class="emoji )[^>]*>[^<]*<\/span>|<img(?=[^>]* class="emoji")[^>]*>|[\p{Emoji_Presentation}\p{Extended_Pictographic}]|\u200d|\ufe0f|\s|<br>)+<\/p>$/u;

/** The lines of each paragraph, when `html` holds nothing else. Most messages need no parser. */
export function plainParagraphs(html: string): string[][] | undefined {
  if (!PLAIN.test(html)) return undefined;
  return Array.from(html.matchAll(/<p>(.*?)<\/p>/gs), ([, paragraph = ""]) =>
    paragraph
      .split("<br>")
      .map((line) => line.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&")),
  );
}

/** A message of emoji alone is drawn larger. */
export function isEmojiOnly(html: string): boolean {
  return html.length < 4000 && EMOJI_ONLY.test(html);
}
