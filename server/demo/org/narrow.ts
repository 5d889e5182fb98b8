import * as v from "valibot";
import { refuse } from "../http/errors.ts";
import { Id, Ids, type Params } from "../http/params.ts";
import { canReadChannel, canReadMessage } from "./access.ts";
import { Flag, flagsOf, isUnread, MENTION_FLAGS, messageById, sameTopic } from "./messages.ts";
import { channelByName } from "./org.ts";
import { parseSearch, type Search } from "./search.ts";
import { RESOLVED_PREFIX } from "./settings.ts";
import { isMuted, storedTopic, visibilityOf } from "./topics.ts";
import { type Account, type Message, type Org, Role, type User, Visibility } from "./types.ts";

const Term = v.union([
  v.object({
    operator: v.string(),
    operand: v.union([v.string(), Id, Ids]),
    negated: v.optional(v.boolean(), false),
  }),
  v.pipe(
    v.tuple([v.string(), v.string()]),
    v.transform(([operator, operand]) => ({ operator, operand, negated: false })),
  ),
]);
type Term = v.InferOutput<typeof Term>;
type Operand = Term["operand"];
type Test = (message: Message) => boolean;

const OLDER_NAMES = new Map([
  ["stream", "channel"],
  ["streams", "channels"],
  ["subject", "topic"],
  ["pm-with", "dm"],
  ["group-pm-with", "dm-including"],
]);

/** https://zulip.com/api/construct-narrow */
export interface Narrow {
  includes: Test;
  search: Search | undefined;
  /** Whether a first unread message is worth opening at: muted ones are passed over. */
  wantsAttention: Test;
}

export function readNarrow(org: Org, me: Account, params: Params): Narrow {
  const given = (params.json("narrow", v.array(Term)) ?? []).map((term) => ({
    ...term,
    operator: OLDER_NAMES.get(term.operator) ?? term.operator,
  }));
  const terms = followWith(org, me, given);
  const positive = (operator: string) => terms.filter((t) => t.operator === operator && !t.negated);
  if (positive("channel").length > 0 && positive("dm").length > 0) {
    badNarrow("No message can be both a channel message and direct message");
  }

  const tests = terms.map((term): Test => {
    const test = testFor(org, me, term);
    return term.negated ? (message) => !test(message) : test;
  });
  // Most narrows search only what the user received, not all that the user may read.
  const includesHistory =
    positive("channel").some(({ operand }) => canReadChannel(me, channelFor(org, operand))) ||
    (positive("channels").length > 0 && me.role !== Role.guest);
  const query = positive("search").map(({ operand }) => text(operand));
  const isOneChannel = positive("channel").length > 0;
  return {
    includes: (message) =>
      (includesHistory || me.flags.has(message.id)) &&
      tests.every((test) => test(message)) &&
      canReadMessage(me, message),
    search: query.length > 0 ? parseSearch(query.join(" ")) : undefined,
    wantsAttention: (message) =>
      isOneChannel && message.channel
        ? visibilityOf(me, message.channel, message.topic) !== Visibility.muted
        : !isMuted(me, message),
  };
}

/** `with` names a message, whose conversation replaces the one that the other terms name. */
function followWith(org: Org, me: Account, terms: Term[]): Term[] {
  const term = terms.find(({ operator }) => operator === "with");
  if (!term) return terms;
  const others = terms.filter((other) => other !== term);
  const message = messageById(org, Number(term.operand));
  if (!message || !canReadMessage(me, message)) return others;
  const conversation: [string, Operand][] = message.channel
    ? [
        ["channel", message.channel.id],
        ["topic", message.topic],
      ]
    : [["dm", message.participants.map(({ id }) => id)]];
  return [
    ...conversation.map(([operator, operand]) => ({ operator, operand, negated: false })),
    ...others.filter(({ operator }) => !["channel", "topic", "dm"].includes(operator)),
  ];
}

function testFor(org: Org, me: Account, { operator, operand }: Term): Test {
  switch (operator) {
    case "channel": {
      const channel = channelFor(org, operand);
      return (message) => message.channel === channel;
    }
    case "channels":
      if (operand === "public") return ({ channel }) => channel?.isPrivate === false;
      if (operand === "web-public") return () => false;
      if (operand === "archived" && org.level >= 489) return ({ channel }) => !!channel?.isArchived;
      return badNarrow(`unknown channels operand ${String(operand)}`);
    case "topic": {
      const topic = storedTopic(org, text(operand));
      return (message) => message.channel !== null && sameTopic(message.topic, topic);
    }
    case "dm": {
      const named = usersFor(org, operand);
      const users = new Set(named.length > 0 ? [...named, me] : []);
      return ({ channel, participants }) =>
        !channel && participants.length === users.size && participants.every((u) => users.has(u));
    }
    case "dm-including": {
      const users = usersFor(org, operand);
      return ({ participants }) => users.every((user) => participants.includes(user));
    }
    case "sender": {
      const [sender] = usersFor(org, operand);
      return (message) => message.sender === sender;
    }
    case "id":
      return ({ id }) => id === Number(operand);
    case "near":
      text(operand);
      return () => true;
    case "in":
      if (operand === "home") return (message) => !isMuted(me, message);
      return operand === "all" ? () => true : badNarrow(`unknown 'in' operand ${String(operand)}`);
    case "is":
      return isTest(org, me, text(operand));
    case "has":
      return hasTest(text(operand));
    case "search": {
      const search = parseSearch(text(operand));
      return ({ topic, content }) => search.matches(topic, content);
    }
    case "mentions": {
      if (org.level < 446) break;
      const markup = `class="user-mention" data-user-id="${usersFor(org, operand)[0]?.id ?? ""}"`;
      return ({ html }) => html.includes(markup);
    }
  }
  return badNarrow(`unknown operator ${operator}`);
}

function isTest(org: Org, me: Account, operand: string): Test {
  const hasFlag = (bits: number) => (message: Message) => (flagsOf(me, message) & bits) !== 0;
  switch (operand) {
    case "dm":
    case "private":
      return ({ channel }) => !channel;
    case "starred":
      return hasFlag(Flag.starred);
    case "mentioned":
      return hasFlag(MENTION_FLAGS);
    case "alerted":
      return hasFlag(Flag.has_alert_word);
    case "unread":
      return (message) => isUnread(me, message);
    case "resolved":
      return ({ topic }) => topic.startsWith(RESOLVED_PREFIX);
    case "followed":
      return ({ channel, topic }) =>
        channel !== null && visibilityOf(me, channel, topic) === Visibility.followed;
    case "muted":
      if (org.level >= 366) return (message) => isMuted(me, message);
  }
  return badNarrow(`unknown 'is' operand ${operand}`);
}

function hasTest(operand: string): Test {
  switch (operand) {
    case "link":
      return ({ html }) => html.includes("<a ");
    case "image":
      return ({ html }) => /class="[^"]*inline[_-]image/.test(html);
    case "attachment":
      return ({ html }) => /="\/?user_uploads\//.test(html);
    case "reaction":
      return ({ reactions }) => reactions.length > 0;
    default:
      return badNarrow(`unknown 'has' operand ${operand}`);
  }
}

/** A string is always a name, even when it is all digits. */
function channelFor(org: Org, operand: Operand) {
  const channel =
    typeof operand === "number" ? org.channels.get(operand) : channelByName(org, text(operand));
  return channel ?? badNarrow(`unknown channel ${String(operand)}`);
}

function usersFor(org: Org, operand: Operand): User[] {
  const byEmail = (email: string) =>
    [...org.users.values()].find((user) => user.email === email.trim().toLowerCase());
  const users =
    typeof operand === "string"
      ? operand.split(",").map(byEmail)
      : [operand].flat().map((id) => org.users.get(id));
  return users.map((user) => user ?? badNarrow(`unknown user in ${JSON.stringify(operand)}`));
}

function text(operand: Operand): string {
  return typeof operand === "string" ? operand : refuse("operand is not a string");
}

function badNarrow(desc: string): never {
  return refuse(`Invalid narrow operator: ${desc}`, { code: "BAD_NARROW", desc });
}
