import { parseNarrowLink, type LinkContext, type NarrowLink } from "../../sw/model/links.ts";
import { ALL } from "../../sw/model/narrow.ts";

/** Each is at `#NAME`. What follows a further slash is the page's own business. */
export const PAGES = [
  "inbox",
  "all-inboxes",
  "recent",
  "direct",
  "channels",
  "browse",
  "drafts",
  "scheduled",
  "outbox",
  "search",
  "settings",
  "menu",
] as const;

export type Page = (typeof PAGES)[number];

export type Route =
  NarrowLink | { kind: "page"; page: Page } | { kind: "topics"; channelId: number };

/** Other spellings in Zulip's own links, past and present. */
const ALIASES = new Map([
  ["all_messages", "feed"],
  ["recent_topics", "recent"],
  ["streams", "channels"],
]);

interface RouteContext extends LinkContext {
  /** From feature level 334, the server takes the topic "general chat" for the empty one. */
  hasEmptyTopic: boolean;
}

/** `home` names the view of an address with no fragment. */
export function parseRoute(hash: string, home: string, context: RouteContext): Route {
  const [first = "", ...rest] = hash.replace(/^#/, "").split("/");
  const spelling = first || home;
  const name = ALIASES.get(spelling) ?? spelling;

  if (name === "feed") return { kind: "narrow", narrow: ALL };
  if (name === "narrow") {
    const link = parseNarrowLink(hash, context);
    if (link.kind !== "narrow" || link.narrow.kind !== "topic") return link;
    const isEmpty = context.hasEmptyTopic && link.narrow.topic === "general chat";
    return isEmpty ? { ...link, narrow: { ...link.narrow, topic: "" } } : link;
  }
  if (name === "topics") {
    const link = parseNarrowLink(hash, context);
    if (link.kind === "unknown-channel") return link;
    if (link.kind !== "narrow" || link.narrow.kind !== "channel") return { kind: "malformed" };
    return { kind: "topics", channelId: link.narrow.channelId };
  }
  if (name === "channels" && rest[0] === "all") return { kind: "page", page: "browse" };

  const page = PAGES.find((each) => each === name);
  if (page) return { kind: "page", page };
  // A home view newer than Bulb is no fault of the address.
  return first ? { kind: "malformed" } : { kind: "page", page: "inbox" };
}

/** Whether a fragment leads to messages, as far as can be told before any data is read. */
export function namesMessages(hash: string): boolean {
  return /^#(narrow|feed|all_messages)\b/.test(hash);
}

const TAB_PAGES: readonly Page[] = ["inbox", "recent", "channels", "direct", "menu"];

/** Whether the route is the top of one of a phone's tabs. */
export function isTabPage(route: Route): boolean {
  return route.kind === "page" && TAB_PAGES.includes(route.page);
}

/** The address of a channel's topic list, from that of its feed. */
export function topicsHref(channelHref: string): string {
  return channelHref.replace("#narrow/", "#topics/");
}
