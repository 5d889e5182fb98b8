// The text of a query, cut into terms. https://zulip.com/help/search-for-messages

const OPERATORS = [
  "search",
  "channel",
  "channels",
  "topic",
  "sender",
  "dm",
  "dm-including",
  "mentions",
  "is",
  "has",
  "in",
  "id",
  "near",
  "with",
] as const;

export type Operator = (typeof OPERATORS)[number];

const SPELLINGS = new Map<string, Operator>([
  ...OPERATORS.map((operator) => [operator, operator] as const),
  ["stream", "channel"],
  ["streams", "channels"],
  ["subject", "topic"],
  ["from", "sender"],
  ["pm-with", "dm"],
  ["group-pm-with", "dm-including"],
]);

export interface Term {
  /** "search" for a word or a phrase. */
  operator: Operator;
  operand: string;
  negated: boolean;
  /** Whether the operand is between quotes. While it is being typed, only the first is there. */
  quotes?: "open" | "closed";
}

export interface PlacedTerm extends Term {
  start: number;
  end: number;
}

// Phone keyboards curl quotes, and those for Chinese and Japanese widen the colon.
// Within quotes, a quote is written twice.
const TERM = new RegExp(
  `(-(?=\\S))?(?:(${[...SPELLINGS.keys()].join("|")})[:：]\\s*)?` +
    `(?:["“”„]((?:""|[^"“”])*)(["“”])?|(\\S*))`,
  "gi",
);

export function parseQuery(text: string): PlacedTerm[] {
  return [...text.matchAll(TERM)].flatMap((match) => {
    const [whole, minus, spelling = "search", quoted, closing, bare = ""] = match;
    if (whole === "") return [];
    return {
      operator: SPELLINGS.get(spelling.toLowerCase()) ?? "search",
      operand: quoted?.replaceAll('""', '"') ?? bare,
      negated: minus !== undefined,
      quotes: quoted === undefined ? undefined : closing ? "closed" : "open",
      start: match.index,
      end: match.index + whole.length,
    };
  });
}

/** A filter as it would be typed. */
export function formatFilter({ operator, operand, negated }: Omit<Term, "quotes">): string {
  const isBare = /^[^\s"“”„+]+$/.test(operand);
  const quoted = `"${operand.replace(/["“”]/g, '""')}"`;
  return `${negated ? "-" : ""}${operator}:${isBare ? operand : quoted}`;
}

export function operatorSpelled(spelling: string): Operator | undefined {
  return SPELLINGS.get(spelling.toLowerCase());
}
