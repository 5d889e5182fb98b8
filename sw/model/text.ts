// Text as the server treats it. Its Python strips a few control characters that JavaScript keeps.

// eslint-disable-next-line no-control-regex
const BLANK = /[\s\x1c-\x1f\x85]/;

/** Replaces half emoji, as encoding a request does. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, "\uFFFD");
}

function stripEnd(text: string): string {
  let end = text.length;
  while (end > 0 && BLANK.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function strip(text: string): string {
  let start = 0;
  while (start < text.length && BLANK.test(text.charAt(start))) start++;
  return stripEnd(text.slice(start));
}

/** A message's Markdown as the server stores it: no trailing whitespace, no leading newlines. */
export function normalizeContent(content: string): string {
  return wellFormed(stripEnd(content).replace(/^\n+/, ""));
}

/** The server's limits count code points, so an emoji is one and not two. */
export function countCharacters(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10FFFF}]/gu)?.length ?? 0);
}

/** Both texts, unless one already holds the other. */
export function mergeTexts(first: string, second: string): string {
  const holds = (text: string, part: string) =>
    strip(part) === "" || `\n${strip(text)}\n`.includes(`\n${strip(part)}\n`);
  if (holds(first, second)) return first;
  return holds(second, first) ? second : `${stripEnd(first)}\n\n${second}`;
}

/** The names that mention all of a channel. */
export const CHANNEL_WILDCARDS = ["all", "everyone", "channel", "stream"];
