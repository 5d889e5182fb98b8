// Zulip's own URL fragments. https://zulip.com/api/zulip-urls
import type { NarrowTerm } from "../api/messages.ts";
import { channelNarrow, directNarrow, topicNarrow, type Narrow } from "./narrow.ts";
import { wellFormed } from "./text.ts";

export type NarrowLink =
  | {
      kind: "narrow";
      narrow: Narrow;
      /** The message to show. */
      near?: number;
      /** A message whose conversation is meant, wherever it has moved since. */
      with?: number;
    }
  /** Valid terms that make no narrow. Operands are as the link spells them. */
  | { kind: "search"; terms: (NarrowTerm & { operand: string })[] }
  | { kind: "unknown-channel"; name: string }
  | { kind: "malformed" };

export interface LinkContext {
  selfId: number;
  /** Old links name a channel without its id. */
  channelIdByName(name: string): number | undefined;
}

const MALFORMED = { kind: "malformed" } as const;

const OLD_OPERATORS = new Map([
  ["stream", "channel"],
  ["streams", "channels"],
  ["subject", "topic"],
  ["pm-with", "dm"],
  ["group-pm-with", "dm-including"],
]);

const OPERATORS =
  /^(channels?|topic|dm|dm-including|sender|mentions|is|has|in|id|near|with|search)$/;

const FEED_PATHS = { directs: "is/dm", mentions: "is/mentioned", starred: "is/starred" } as const;

/** Percent-encoding with "." for "%". Brackets are encoded too, or they would end a Markdown link. */
function encodeSegment(text: string): string {
  return encodeURIComponent(wellFormed(text))
    .replace(/[.()!'*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%", ".");
}

/** `undefined` if the segment is not valid. */
function decodeSegment(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment.replaceAll(".", "%"));
  } catch {
    return undefined;
  }
}

/** `channelName` only makes the link readable: the id decides. */
export function hashFromNarrow(
  narrow: Narrow,
  { channelName, near }: { channelName?: string; near?: number } = {},
): string {
  const path = [pathOf(narrow, channelName), near === undefined ? "" : `near/${near}`];
  return path.some(Boolean) ? `#narrow/${path.filter(Boolean).join("/")}` : "#feed";
}

function pathOf(narrow: Narrow, channelName = "unknown"): string {
  switch (narrow.kind) {
    case "all":
      return "";
    case "channel":
      return `channel/${narrow.channelId}-${encodeSegment(channelName.replaceAll(" ", "-"))}`;
    case "topic":
      return `${pathOf(channelNarrow(narrow.channelId), channelName)}/topic/${encodeSegment(narrow.topic)}`;
    case "direct":
      return `dm/${narrow.userIds.join()}-${narrow.userIds.length > 1 ? "group" : "dm"}`;
    default:
      return FEED_PATHS[narrow.kind];
  }
}

export function hashFromTerms(terms: readonly NarrowTerm[]): string {
  const segments = terms.map(
    ({ operator, operand, negated }) =>
      `${negated ? "-" : ""}${operator}/${encodeSegment(String(operand))}`,
  );
  return `#narrow/${segments.join("/")}`;
}

/** Reads a fragment that starts with `#narrow/`. */
export function parseNarrowLink(hash: string, context: LinkContext): NarrowLink {
  const terms = termsFromHash(hash);
  if (!terms) return MALFORMED;
  const operands = new Map(terms.map(({ operator, operand }) => [operator, operand]));
  if (operands.size < terms.length || terms.some(({ negated }) => negated)) {
    return { kind: "search", terms };
  }

  const anchors: { near?: number; with?: number } = {};
  for (const operator of ["near", "with"] as const) {
    const operand = operands.get(operator);
    if (operand === undefined) continue;
    if (!/^\d{1,15}$/.test(operand)) return MALFORMED;
    anchors[operator] = Number(operand);
    operands.delete(operator);
  }
  const found = (narrow: Narrow): NarrowLink => ({ kind: "narrow", narrow, ...anchors });

  const channel = operands.get("channel");
  const topic = operands.get("topic");
  if (channel !== undefined && operands.size === (topic === undefined ? 1 : 2)) {
    const id = /^(\d{1,15})(-|$)/.exec(channel)?.[1];
    const channelId = id === undefined ? context.channelIdByName(channel) : Number(id);
    if (channelId === undefined) return { kind: "unknown-channel", name: channel };
    return found(topic === undefined ? channelNarrow(channelId) : topicNarrow(channelId, topic));
  }
  if (operands.size > 1) return { kind: "search", terms };

  const people = operands.get("dm");
  if (people !== undefined) {
    const ids = /^(\d{1,15}(?:,\d{1,15})*)(-|$)/.exec(people)?.[1];
    if (ids) return found(directNarrow(ids.split(",").map(Number), context.selfId));
    return people.includes("@") ? { kind: "search", terms } : MALFORMED;
  }
  if (operands.size === 0 || operands.get("in") === "home") return found({ kind: "all" });
  switch (operands.get("is")) {
    case "dm":
    case "private":
      return found({ kind: "directs" });
    case "mentioned":
      return found({ kind: "mentions" });
    case "starred":
      return found({ kind: "starred" });
    default:
      return { kind: "search", terms };
  }
}

function termsFromHash(hash: string): (NarrowTerm & { operand: string })[] | undefined {
  const [, ...segments] = hash.split("/");
  // A slash at the end is forgiven, unless it stands before the empty topic.
  if (segments.length % 2 === 1 && segments.at(-1) === "") segments.pop();
  if (segments.length === 0 || segments.length % 2 === 1) return undefined;
  const terms = [];
  for (let index = 0; index < segments.length; index += 2) {
    const [spelling = "", encoded = ""] = segments.slice(index, index + 2);
    const negated = spelling.startsWith("-");
    const name = spelling.slice(negated ? 1 : 0).toLowerCase();
    const operator = OLD_OPERATORS.get(name) ?? name;
    const operand = decodeSegment(encoded);
    if (operand === undefined || !OPERATORS.test(operator)) return undefined;
    terms.push({ operator, operand, negated });
  }
  return terms;
}
