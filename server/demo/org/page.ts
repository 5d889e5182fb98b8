import { SECOND } from "../../../sw/model/clock.ts";
import { refuse } from "../http/errors.ts";
import { Id, type Params } from "../http/params.ts";
import { isUnread, positionOf } from "./messages.ts";
import type { Narrow } from "./narrow.ts";
import type { Account, Message, Org } from "./types.ts";

/** The anchor that stands for "newest": above every id. */
const NEWEST = 10_000_000_000_000_000;
export const MAX_PAGE_SIZE = 5000;

export interface Page {
  messages: Message[];
  anchor: number;
  found_anchor: boolean;
  found_oldest: boolean;
  found_newest: boolean;
}

/** The messages of a narrow around the anchor that `params` give. */
export function readPage(org: Org, me: Account, narrow: Narrow, params: Params): Page {
  const anchor = readAnchor(org, me, narrow, params);
  const numBefore = params.json("num_before", Id) ?? 0;
  const numAfter = params.json("num_after", Id) ?? 0;
  const includeAnchor = params.flag("include_anchor", true);
  if (numBefore < 0 || numAfter < 0) refuse("num_before and num_after must not be negative");
  if (numBefore + numAfter > MAX_PAGE_SIZE) {
    refuse(`Too many messages requested (maximum ${MAX_PAGE_SIZE}).`);
  }
  if (!includeAnchor && numBefore > 0 && numAfter > 0) {
    refuse("The anchor can only be excluded at an end of the range");
  }

  const collect = (start: number, step: number, count: number) => {
    const found: Message[] = [];
    for (let position = start; found.length < count; position += step) {
      const message = org.messages[position];
      if (!message) break;
      if (narrow.includes(message)) found.push(message);
    }
    return found;
  };
  const position = positionOf(org, anchor);
  const candidate = org.messages[position];
  const exists = candidate?.id === anchor;
  const middle = exists && includeAnchor && narrow.includes(candidate) ? [candidate] : [];
  const before = collect(position - 1, -1, numBefore).reverse();
  const after = collect(exists ? position + 1 : position, 1, numAfter);
  return {
    messages: [...before, ...middle, ...after],
    anchor,
    found_anchor: middle.length > 0,
    // The server does not look past a full page, so it cannot tell that the page is the last.
    found_oldest: anchor === 0 || before.length < numBefore,
    found_newest: anchor === NEWEST || after.length < numAfter,
  };
}

function readAnchor(org: Org, me: Account, narrow: Narrow, params: Params): number {
  const first = (test: (message: Message) => boolean) =>
    org.messages.find((message) => test(message) && narrow.includes(message))?.id ?? NEWEST;
  const anchor = params.flag("use_first_unread_anchor") ? "first_unread" : params.text("anchor");
  if (anchor === undefined) refuse("Missing 'anchor' argument.");
  if (anchor === "oldest") return 0;
  if (anchor === "newest") return NEWEST;
  if (anchor === "first_unread") return first((m) => isUnread(me, m) && narrow.wantsAttention(m));
  if (anchor === "date" && org.level >= 445) {
    const date = Date.parse(params.requiredText("anchor_date"));
    if (Number.isNaN(date)) refuse("Invalid 'anchor_date' value");
    return first(({ timestamp }) => timestamp * SECOND >= date);
  }
  if (!/^-?\d+$/.test(anchor)) refuse("Invalid anchor");
  return Math.min(Math.max(Number(anchor), 0), NEWEST);
}
