// Matching names against what the user types, blind to case and accents.

/** Letters that decomposition leaves alone, but that people type without their stroke. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ", "’": "'" }),
);

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Lower case without accents. Marks that make a different letter, as in kana or Hindi, stay. */
export function foldText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
    .replace(/[ßæœøłđıς’]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
    .normalize("NFC");
}

/** How well a name matches, best first. */
export const MATCH = { whole: 0, start: 1, wordStart: 2, inside: 3 } as const;

/** Both texts must be folded. Words of the query may come in any order. */
export function matchQuality(name: string, query: string): number | undefined {
  if (name.startsWith(query)) return name === query ? MATCH.whole : MATCH.start;
  const together = placeOf(name, query);
  if (together !== undefined || !query.includes(" ")) return together;
  let worst: number = MATCH.wordStart;
  for (let start = 0; start < query.length;) {
    const space = query.indexOf(" ", start);
    const end = space < 0 ? query.length : space;
    const place = placeOf(name, query.slice(start, end));
    if (place === undefined) return undefined;
    worst = Math.max(worst, place);
    start = end + 1;
  }
  return worst;
}

function placeOf(name: string, part: string): number | undefined {
  let place: number | undefined;
  for (let at = name.indexOf(part); at >= 0; at = name.indexOf(part, at + 1)) {
    if (!WORD_CHARACTER.test(name.charAt(at - 1))) return MATCH.wordStart;
    place = MATCH.inside;
  }
  return place;
}

export interface Ranking<Item> {
  /** The name or names to match, folded already: fold a long list once, not at every key. */
  folded: (item: Item) => string | readonly string[];
  /** Higher is better. It outweighs where a word matches, but not a whole or a mid-word match. */
  relevance?: (item: Item) => number;
  limit?: number;
}

/** The best matches for `typed`, best first, in one pass. Ties keep the order of `items`. */
export function rankMatches<Item>(
  items: Iterable<Item>,
  typed: string,
  { folded, relevance, limit = 50 }: Ranking<Item>,
): Item[] {
  const query = foldText(typed).trim();
  const best: { item: Item; quality: number; weight: number }[] = [];
  for (const item of items) {
    const quality = query === "" ? MATCH.start : bestQuality(folded(item), query);
    if (quality === undefined) continue;
    const weight = relevance?.(item) ?? 0;
    let place = best.length;
    while (beats(quality, weight, best[place - 1])) place--;
    if (place >= limit) continue;
    best.splice(place, 0, { item, quality, weight });
    if (best.length > limit) best.pop();
  }
  return best.map(({ item }) => item);
}

function bestQuality(names: string | readonly string[], query: string): number | undefined {
  if (typeof names === "string") return matchQuality(names, query);
  let best: number | undefined;
  for (const name of names) {
    const quality = matchQuality(name, query);
    if (quality !== undefined && (best === undefined || quality < best)) best = quality;
  }
  return best;
}

function beats(quality: number, weight: number, other?: { quality: number; weight: number }) {
  if (!other) return false;
  return (
    (tierOf(other.quality) - tierOf(quality) || weight - other.weight || other.quality - quality) >
    0
  );
}

function tierOf(quality: number): number {
  return quality === MATCH.wordStart ? MATCH.start : quality;
}
