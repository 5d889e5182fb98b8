// Ways to finish the term at the caret.
import type { User } from "./directory.ts";
import { foldText, rankMatches } from "./matching.ts";
import type { TopicNarrow } from "./narrow.ts";
import { HAS_OPERANDS, IS_OPERANDS } from "./search-filter.ts";
import { findChannel, foldedName, operandForPerson, type Names } from "./search-names.ts";
import { formatFilter, parseQuery, type Operator, type PlacedTerm } from "./search-query.ts";

export interface Suggestion {
  operator: Operator;
  label: string;
  hint?: string | undefined;
  /** The whole query once it is chosen, and where the caret then is. */
  text: string;
  caret: number;
}

export interface SuggestionContext extends Names {
  /** The latest first. */
  topics: readonly TopicNarrow[];
}

const MOST_SUGGESTIONS = 8;
/** Of each kind, for a word that may be no filter at all. */
const MOST_GUESSES = 2;
const SHORTEST_GUESSED = 3;

const FILTERS = new Map<Operator, string>([
  ["channel", "In a channel"],
  ["topic", "In a topic"],
  ["sender", "From a person"],
  ["dm", "In direct messages"],
  ["is", "Unread, starred, resolved…"],
  ["has", "With a link, image or file"],
]);

/** With no operand, it is only the start of a filter. */
interface Choice {
  operator: Operator;
  operand?: string;
  hint?: string | undefined;
}

export function suggest(text: string, caret: number, context: SuggestionContext): Suggestion[] {
  const terms = parseQuery(text);
  const term = terms.find(({ start, end }) => start < caret && caret <= end);
  // Between words the list would only cover the results.
  if (!term && terms.length > 0) return [];
  const { start = 0, end = text.length, negated = false } = term ?? {};
  const choices =
    term && term.operator !== "search"
      ? operandsFor(term.operator, term.operand, terms, context, MOST_SUGGESTIONS)
      : guessesFor(term, context);

  return choices.slice(0, MOST_SUGGESTIONS).map(({ operator, operand, hint }) => {
    const isPartial = operand === undefined;
    const prefix = `${negated ? "-" : ""}${operator}:`;
    const filter = isPartial ? prefix : `${formatFilter({ operator, operand, negated })} `;
    const head = text.slice(0, start) + filter;
    const rest = isPartial ? text.slice(end) : text.slice(end).trimStart();
    return {
      operator,
      label: prefix + (operand ?? ""),
      hint,
      text: head + rest,
      caret: head.length,
    };
  });
}

function guessesFor(term: PlacedTerm | undefined, context: SuggestionContext): Choice[] {
  if (term?.quotes) return [];
  const typed = foldText(term?.operand ?? "");
  const filters = [...FILTERS]
    .filter(([operator]) => operator.startsWith(typed))
    .map(([operator, hint]) => ({ operator, hint }));
  if (typed.length < SHORTEST_GUESSED) return filters;
  const guesses = (["channel", "sender", "is", "has"] as const)
    .flatMap((operator) => operandsFor(operator, typed, [], context, MOST_GUESSES))
    .filter(({ operand = "" }) => ` ${foldText(operand)}`.includes(` ${typed}`));
  return [...filters, ...guesses];
}

function operandsFor(
  operator: Operator,
  typed: string,
  terms: readonly PlacedTerm[],
  context: SuggestionContext,
  limit: number,
): Choice[] {
  switch (operator) {
    case "channel":
      return rankMatches(context.channels.values(), typed.replace(/^#/, ""), {
        folded: ({ name }) => foldText(name),
        relevance: ({ isSubscribed }) => Number(isSubscribed),
        limit,
      }).map(({ name }) => ({ operator, operand: name }));
    case "topic": {
      const channelId = channelIdIn(terms, context);
      const topics = context.topics.filter(
        (topic) => (channelId ?? topic.channelId) === topic.channelId,
      );
      const names = new Set(topics.map(({ topic }) => topic));
      return rankMatches(names, typed, { folded: foldText, limit }).map((operand) => ({
        operator,
        operand,
        hint: operand === "" ? "general chat" : undefined,
      }));
    }
    case "is":
    case "has":
      return [...(operator === "is" ? IS_OPERANDS : HAS_OPERANDS)]
        .filter(([operand]) => operand.startsWith(typed.toLowerCase()))
        .map(([operand, hint]) => ({ operator, operand, hint }));
    case "sender":
    case "dm":
    case "dm-including":
    case "mentions": {
      const others = operator === "dm" ? typed.slice(0, typed.lastIndexOf(",") + 1) : "";
      return rankMatches(context.people() ?? [], typed.slice(others.length), {
        folded: foldedName,
        relevance: (user: User) => Number(user.is_active) * 2 + Number(!user.is_bot),
        limit,
      }).map(({ user_id, is_bot }) => ({
        operator,
        operand: others + operandForPerson(user_id, context),
        hint: user_id === context.selfId ? "You" : is_bot ? "Bot" : undefined,
      }));
    }
    default:
      return [];
  }
}

function channelIdIn(terms: readonly PlacedTerm[], names: Names): number | undefined {
  const term = terms.find(({ operator, negated }) => operator === "channel" && !negated);
  try {
    return term && findChannel(term.operand, names).stream_id;
  } catch {
    return undefined; // The view says what is wrong with it.
  }
}
