/** Words that a search passes over. Zulip's own list is longer. */
export const STOP_WORDS = (
  "a about an and are as at be but by can do for from had has have he her his how i if in is it " +
  "its me my no not of on or our s she so t that the their them then there they this to too was " +
  "we were what when where which who why will with you your"
).split(" ");

const WORD = /[\p{L}\p{N}]+/gu;
const MARKUP_OR_WORD = /<[^>]*>|&#?\w+;|[\p{L}\p{N}]+/gu;

/** A rough stand-in for the server's English stemmer. */
function stem(word: string): string {
  return word.toLowerCase().replace(/(?<=...)(ing|ed|es|e|(?<!s)s)$/, "");
}

export interface Search {
  matches(topic: string, content: string): boolean;
  highlight(html: string): string;
}

/** Whole words only, in any order, but for phrases in quotes. */
export function parseSearch(query: string): Search {
  const words = query.toLowerCase().match(WORD) ?? [];
  const stems = words.filter((word) => !STOP_WORDS.includes(word)).map(stem);
  const phrases = Array.from(query.toLowerCase().matchAll(/"([^"]+)"/g), (match) => match[1] ?? "");
  const substrings = [...stems, ...phrases];
  return {
    matches(topic, content) {
      const text = `${topic}\n${content}`.toLowerCase();
      if (stems.length === 0 || !substrings.every((part) => text.includes(part))) return false;
      const present = new Set(text.match(WORD)?.map(stem));
      return stems.every((wanted) => present.has(wanted));
    },
    highlight: (html) =>
      html.replace(MARKUP_OR_WORD, (token) =>
        stems.includes(stem(token)) ? `<span class="highlight">${token}</span>` : token,
      ),
  };
}
