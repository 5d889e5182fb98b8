import * as v from "valibot";
import { call, type Connection } from "./connection.ts";
import { Id, Ids, listOf, maybe, or } from "./lenient.ts";

export const Emoji = v.object({
  emoji_name: v.string(),
  emoji_code: v.string(),
  reaction_type: v.string(),
});
export type Emoji = v.InferOutput<typeof Emoji>;

export const Reaction = v.object({ ...Emoji.entries, user_id: Id });
export type Reaction = v.InferOutput<typeof Reaction>;

/** One entry in the log that makes up a poll or a to-do list; `content` is JSON. */
export const Submessage = v.object({ id: Id, sender_id: Id, content: v.string() });
export type Submessage = v.InferOutput<typeof Submessage>;

const Edit = v.object({
  timestamp: v.number(),
  prev_content: maybe(v.string()),
  prev_stream: maybe(Id),
  prev_topic: maybe(v.string()),
});

const common = {
  id: Id,
  sender_id: Id,
  sender_full_name: or(v.string(), ""),
  timestamp: v.number(),
  content: v.string(),
  is_me_message: or(v.boolean(), false),
  /** Inside the message in fetches, but beside it in events. */
  flags: or(v.array(v.string()), []),
  reactions: listOf(Reaction),
  submessages: listOf(Submessage),
  last_edit_timestamp: maybe(v.number()),
  /** From 365. */
  last_moved_timestamp: maybe(v.number()),
  /** Newest first; absent where the organization hides it. */
  edit_history: maybe(v.array(Edit)),
};

/** https://zulip.com/api/get-messages */
export const WireMessage = v.variant("type", [
  v.object({
    ...common,
    type: v.literal("stream"),
    stream_id: Id,
    subject: v.string(),
    display_recipient: or(v.string(), ""),
  }),
  v.object({
    ...common,
    type: v.literal("private"),
    display_recipient: v.array(v.object({ id: Id, full_name: or(v.string(), "") })),
  }),
]);
export type WireMessage = v.InferOutput<typeof WireMessage>;

/** https://zulip.com/api/construct-narrow */
export interface NarrowTerm {
  operator: string;
  /** A channel's id must be a number: in a string it is taken as a name. */
  operand: string | number | number[];
  negated?: boolean;
}

export interface PageParams {
  narrow: NarrowTerm[];
  anchor: number | "newest" | "oldest";
  num_before: number;
  num_after: number;
  /** False gives the Markdown that the sender wrote. */
  apply_markdown?: boolean;
}

const Page = v.object({
  // Strict, unlike other lists: a message left out of a page would be taken for deleted.
  messages: v.array(WireMessage),
  found_oldest: or(v.boolean(), false),
  found_newest: or(v.boolean(), false),
});
export type Page = v.InferOutput<typeof Page>;

/** Without this the empty topic comes back under its display name. Ignored below 334. */
const KEEP_EMPTY_TOPIC = { allow_empty_topic_name: true };

/** https://zulip.com/api/get-messages */
export function getMessages(connection: Connection, params: PageParams) {
  return call(connection, "GET", "messages", { ...params, ...KEEP_EMPTY_TOPIC }, Page);
}

/** One message as HTML, with its Markdown beside it. https://zulip.com/api/get-message */
export function getMessage(connection: Connection, id: number) {
  const answer = v.object({ message: WireMessage, raw_content: v.string() });
  return call(connection, "GET", `messages/${id}`, KEEP_EMPTY_TOPIC, answer);
}

const Revision = v.object({
  timestamp: v.number(),
  user_id: maybe(Id),
  topic: maybe(v.string()),
  prev_topic: maybe(v.string()),
  stream: maybe(Id),
  prev_stream: maybe(Id),
  rendered_content: maybe(v.string()),
  content_html_diff: maybe(v.string()),
});
export type Revision = v.InferOutput<typeof Revision>;

/** Oldest first. https://zulip.com/api/get-message-history */
export async function getEditHistory(connection: Connection, id: number) {
  const answer = v.object({ message_history: listOf(Revision) });
  const path = `messages/${id}/history`;
  return (await call(connection, "GET", path, KEEP_EMPTY_TOPIC, answer)).message_history;
}

/** https://zulip.com/api/get-read-receipts */
export async function getReadReceipts(connection: Connection, id: number) {
  const answer = v.object({ user_ids: Ids });
  return (await call(connection, "GET", `messages/${id}/read_receipts`, {}, answer)).user_ids;
}

/** https://zulip.com/api/render-message */
export async function renderMarkdown(connection: Connection, content: string) {
  const answer = v.object({ rendered: v.string() });
  return (await call(connection, "POST", "messages/render", { content }, answer)).rendered;
}
