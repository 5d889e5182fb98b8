// What a query means: a test for this device's index, and a narrow for the server.
// https://zulip.com/api/construct-narrow
import { LEVEL } from "../api/levels.ts";
import type { NarrowTerm } from "../api/messages.ts";
import { foldText } from "./matching.ts";
import { channelIdOf, directNarrow, type Conversation } from "./narrow.ts";
import { searchableText, TRAIT, type SearchRow } from "./search-chunks.ts";
import {
  findChannel,
  findPeople,
  findPerson,
  plusAsSpace,
  QueryError,
  type Names,
} from "./search-names.ts";
import { parseQuery, type Term } from "./search-query.ts";
import { findNeedle, needleFor, type Needle } from "./search-words.ts";
import { isResolved, VISIBILITY, visibilityOf } from "./topics.ts";
import { isMuted, type Muting, type Unreads } from "./unreads.ts";

export interface SearchContext extends Names {
  featureLevel: number;
  muting: Muting;
  starredIds: ReadonlySet<number>;
  unreads: ReadonlyMap<unknown, Unreads>;
}

type Test = (row: SearchRow) => boolean;

export interface Filter {
  /** `undefined` if only the server can tell. */
  matches: Test | undefined;
  terms: NarrowTerm[];
  /** What the server cannot test, such as words to leave out. Its results must pass this too. */
  admits: Test;
  needles: Needle[];
  /** Words that look like a filter, but are none. */
  strays: string[];
}

export const IS_OPERANDS = new Map([
  ["unread", "Unread"],
  ["starred", "Starred"],
  ["mentioned", "Mentions you"],
  ["dm", "Direct messages"],
  ["followed", "In followed topics"],
  ["resolved", "In resolved topics"],
  ["muted", "Muted"],
  ["alerted", "Has one of your alert words"],
]);

export const HAS_OPERANDS = new Map([
  ["link", "With a link"],
  ["image", "With an image"],
  ["attachment", "With a file"],
  ["reaction", "With a reaction"],
]);

/** `undefined` if the text asks for nothing yet. It throws a `QueryError` if it makes no sense. */
export function filterFromQuery(text: string, context: SearchContext): Filter | undefined {
  const terms: NarrowTerm[] = [];
  const tests: (Test | undefined)[] = [];
  const words: string[] = [];
  const strays: string[] = [];
  const needles: Needle[] = [];
  const deviceTests: Test[] = [];

  for (const term of parseQuery(text)) {
    const { operator, operand, negated, quotes } = term;
    // A link's anchor changes no result, and an empty operand is still being typed.
    if (operator === "near" || operator === "with") continue;
    if (operand === "" && (operator !== "topic" || quotes !== "closed")) continue;
    if (operator === "search") {
      const needle = needleFor(operand, negated || quotes === "closed");
      if (!needle || operand === "-") continue;
      if (negated) deviceTests.push((row) => findNeedle(row.text, needle) < 0);
      else {
        needles.push(needle);
        words.push(quotes ? `"${operand.replaceAll('"', " ")}"` : operand);
      }
      const stray = quotes ? undefined : /^[a-z-]{2,}:(?=[\p{L}"])/iu.exec(operand)?.[0];
      if (stray) strays.push(stray);
      continue;
    }
    const [wire, test] = meaningOf(term, context);
    const signed: Test | undefined = test && negated ? (row) => !test(row) : test;
    const isMutedTerm = operator === "is" && wire === "muted";
    if (signed && isMutedTerm && context.featureLevel < LEVEL.searchMuted) deviceTests.push(signed);
    else {
      terms.push({ operator, operand: wire, negated });
      tests.push(signed);
    }
  }
  if (words.length > 0) terms.push({ operator: "search", operand: words.join(" ") });
  if (terms.length + deviceTests.length === 0) return undefined;
  checkAgreement(terms);

  const admits: Test = (row) => deviceTests.every((test) => test(row));
  const matches: Test = (row) =>
    needles.every((needle) => findNeedle(row.text, needle) >= 0) &&
    tests.every((test) => test?.(row)) &&
    admits(row);
  return {
    matches: tests.includes(undefined) ? undefined : matches,
    terms,
    admits,
    needles,
    strays,
  };
}

function checkAgreement(terms: readonly NarrowTerm[]): void {
  const wanted = terms.filter(({ negated }) => !negated);
  const isDirect = ({ operator, operand }: NarrowTerm) =>
    operator.startsWith("dm") || (operator === "is" && operand === "dm");
  if (wanted.some(isDirect) && wanted.some(({ operator }) => /^(channel|topic)/.test(operator))) {
    throw new QueryError("A direct message has no channel or topic. Leave out one of the filters.");
  }
}

/** The operand as the server wants it, and the same test for a row. */
type Meaning = [operand: NarrowTerm["operand"], test: Test | undefined];

function meaningOf({ operator, operand, quotes }: Term, context: SearchContext): Meaning {
  const keyword = operand.toLowerCase();
  const channelOf = ({ conversation }: SearchRow) =>
    context.channels.get(channelIdOf(conversation) ?? 0);
  switch (operator) {
    case "channel": {
      const id = findChannel(operand, context).stream_id;
      return [id, ({ conversation }) => channelIdOf(conversation) === id];
    }
    case "channels":
      if (keyword === "public") return [keyword, (row) => channelOf(row)?.invite_only === false];
      if (keyword === "web-public") return [keyword, (row) => !!channelOf(row)?.is_web_public];
      return refuse(operator, operand, ["public", "web-public"]);
    case "topic": {
      const topic = quotes ? operand : plusAsSpace(operand);
      const names = [operand, topic].map((name) => `${searchableText(name)}\t`);
      if (foldText(topic) === "general chat") names.push("\t");
      return [
        topic,
        ({ conversation, text }) =>
          conversation.kind === "topic" && names.some((name) => text.startsWith(name)),
      ];
    }
    case "sender": {
      const id = findPerson(operand, context);
      return [id, ({ senderId }) => senderId === id];
    }
    case "dm": {
      const { userIds } = directNarrow(findPeople(operand, context), context.selfId);
      return [userIds, ({ conversation }) => peopleIn(conversation)?.join() === userIds.join()];
    }
    case "dm-including": {
      const id = findPerson(operand, context);
      const includes = (ids?: number[]) => !!ids && (id === context.selfId || ids.includes(id));
      return [id, ({ conversation }) => includes(peopleIn(conversation))];
    }
    case "mentions":
      if (context.featureLevel < LEVEL.searchMentions) {
        throw new QueryError("“mentions:” needs Zulip 12. For your own, use “is:mentioned”.");
      }
      return [findPerson(operand, context), undefined];
    case "id":
      if (!/^\d{1,15}$/.test(operand)) throw new QueryError(`“id:” needs a number.`);
      return [Number(operand), ({ id }) => id === Number(operand)];
    case "in":
      if (keyword === "all") return [keyword, () => true];
      if (keyword !== "home") return refuse(operator, operand, ["home", "all"]);
      return [keyword, ({ conversation }) => !isMuted(conversation, context.muting)];
    case "has": {
      const name = keyword.replace(/s$/, "");
      if (!HAS_OPERANDS.has(name)) return refuse(operator, operand, [...HAS_OPERANDS.keys()]);
      return [name, ({ traits }) => (traits & TRAIT[name as keyof typeof TRAIT]) !== 0];
    }
    default: {
      const name = keyword === "private" ? "dm" : keyword;
      if (!IS_OPERANDS.has(name)) return refuse(operator, operand, [...IS_OPERANDS.keys()]);
      return [name, testOfState(name, context)];
    }
  }
}

function testOfState(name: string, context: SearchContext): Test | undefined {
  const { muting, starredIds, unreads } = context;
  switch (name) {
    case "unread": {
      const ids = new Set([...unreads.values()].flatMap((each) => each.ids));
      return ({ id }) => ids.has(id);
    }
    case "starred":
      return ({ id }) => starredIds.has(id);
    case "mentioned":
      return ({ traits }) => (traits & TRAIT.mention) !== 0;
    case "dm":
      return ({ conversation }) => conversation.kind === "direct";
    case "followed":
      return (row) => visibilityOf(muting.visibilities, row.conversation) === VISIBILITY.followed;
    case "resolved":
      return ({ conversation }) => conversation.kind === "topic" && isResolved(conversation.topic);
    case "muted":
      return ({ conversation }) => isMuted(conversation, muting);
    default:
      return undefined;
  }
}

function peopleIn(conversation: Conversation): number[] | undefined {
  return conversation.kind === "direct" ? conversation.userIds : undefined;
}

function refuse(operator: string, operand: string, choices: string[]): never {
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
  throw new QueryError(
    `“${operator}:${operand}” is not a filter. After “${operator}:” comes ${list}.`,
  );
}
