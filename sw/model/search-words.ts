// Finding the words of a query in folded text, and again in the text on screen.
import { foldText } from "./matching.ts";
import { searchableText } from "./search-chunks.ts";

export interface Needle {
  /** Folded. */
  text: string;
  /** Otherwise it may be the start of a longer word, as it is while being typed. */
  isWhole: boolean;
}

export type Span = [start: number, end: number];

/** A letter or digit of a script that puts spaces between words. In the others any cut will do. */
const SPACED =
  /(?![\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}])[\p{L}\p{N}]/u;

/** `undefined` if nothing is left of it once folded. */
export function needleFor(typed: string, isWhole: boolean): Needle | undefined {
  const text = searchableText(typed).trim();
  return text === "" ? undefined : { text, isWhole };
}

function isInsideWord(text: string, at: number): boolean {
  return SPACED.test(text.charAt(at - 1)) && SPACED.test(text.charAt(at));
}

/** Where a needle next starts in folded text, or -1. */
export function findNeedle(folded: string, { text, isWhole }: Needle, from = 0): number {
  for (let at = folded.indexOf(text, from); at >= 0; at = folded.indexOf(text, at + 1)) {
    if (!isInsideWord(folded, at) && !(isWhole && isInsideWord(folded, at + text.length)))
      return at;
  }
  return -1;
}

/** What folds as one: a run of blanks, a Hangul syllable, or a character with its marks. */
const UNIT = /\s+|[^][\p{M}\u1160-\u11ff\uff9e\uff9f]*/gu;

/** The spans of `text`, as it is spelled, that the needles match. */
export function matchSpans(text: string, needles: readonly Needle[]): Span[] {
  const whole = searchableText(text);
  if (!needles.some((needle) => whole.includes(needle.text))) return [];

  // Folding changes lengths, so each folded character remembers where it came from.
  let folded = "";
  const sources: Span[] = [];
  for (const { 0: unit, index } of text.matchAll(UNIT)) {
    folded += /^\s/.test(unit) ? " " : foldText(unit);
    while (sources.length < folded.length) sources.push([index, index + unit.length]);
  }
  const spans: Span[] = [];
  for (const needle of needles) {
    for (let at = findNeedle(folded, needle); at >= 0;) {
      const end = at + needle.text.length;
      spans.push([sources[at]?.[0] ?? 0, sources[end - 1]?.[1] ?? 0]);
      at = findNeedle(folded, needle, end);
    }
  }
  return spans;
}
