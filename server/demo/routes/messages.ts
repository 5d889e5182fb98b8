import * as v from "valibot";
import { sendMessage } from "../actions/send.ts";
import { refuse } from "../http/errors.ts";
import { Id, Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { escapeHtml } from "../markdown/html.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { accessMessage } from "../org/access.ts";
import { Flag, messageById } from "../org/messages.ts";
import { type Narrow, readNarrow } from "../org/narrow.ts";
import { channelByName } from "../org/org.ts";
import { MAX_PAGE_SIZE, readPage } from "../org/page.ts";
import { hasEmptyTopic, normalizeTopic } from "../org/topics.ts";
import type { Channel, Destination, Message, Org, User } from "../org/types.ts";
import { type MessageFormat, wireFetchedMessage } from "../wire/messages.ts";
import { apiEmail } from "../wire/users.ts";

const ANCHOR_PARAMETERS =
  "num_before, num_after, anchor, message_ids, include_anchor, use_first_unread_anchor";

export const messageRoutes: Routes = {
  // https://zulip.com/api/get-messages
  "GET /messages"(call) {
    const { org, me, params } = call;
    const narrow = readNarrow(org, me, params);
    const format = readFormat(call);
    const ids = org.level >= 300 ? params.json("message_ids", Ids) : undefined;
    if (org.level < 300) for (const name of ["num_before", "num_after"]) params.requiredText(name);
    params.flag("client_gravatar");
    const page = ids ? readByIds(call, narrow, ids) : readPage(org, me, narrow, params);
    const messages = page.messages.map((message) => ({
      ...wireFetchedMessage(org, me, message, format),
      ...(narrow.search && matchFields(narrow, message)),
    }));
    return { ...page, messages, history_limited: false };
  },

  // https://zulip.com/api/check-messages-match-narrow
  "GET /messages/matches_narrow"({ org, me, params }) {
    const narrow = readNarrow(org, me, params);
    const messages = params
      .requiredJson("msg_ids", Ids)
      .flatMap((id) => messageById(org, id) ?? []);
    const matches = messages.filter(narrow.includes);
    return { messages: Object.fromEntries(matches.map((m) => [m.id, matchFields(narrow, m)])) };
  },

  // https://zulip.com/api/get-message
  "GET /messages/:id"(call) {
    const { org, me, id } = call;
    const message = accessMessage(org, me, id);
    const wire = wireFetchedMessage(org, me, message, readFormat(call));
    return { message: wire, raw_content: message.content };
  },

  // https://zulip.com/api/send-message
  "POST /messages"(call) {
    const { org, me, params, request } = call;
    const content = params.requiredText("content");
    const readBySender = params.flag("read_by_sender");
    const queueId = params.text("queue_id");
    const localId = params.text("local_id");
    const agent = request.headers.get("user-agent")?.split("/")[0];
    const { message, visibility } = sendMessage(org, {
      sender: me,
      to: readDestination(call),
      content,
      client: params.text("client") ?? agent ?? "Unspecified",
      isReadBy: (account) => readBySender && account === me,
      echo: queueId === undefined || localId === undefined ? undefined : { queueId, localId },
    });
    return { id: message.id, automatic_new_visibility_policy: visibility };
  },

  // https://zulip.com/api/render-message
  "POST /messages/render": ({ org, me, params }) => ({
    rendered: renderMarkdown(org, params.requiredText("content"), me).html,
  }),

  // https://zulip.com/api/get-read-receipts
  "GET /messages/:id/read_receipts"({ org, me, id }) {
    const { sender } = accessMessage(org, me, id);
    if (!org.settings.enable_read_receipts) {
      refuse("Read receipts are disabled in this organization.");
    }
    const readers = [...org.accounts.values()].filter(
      (reader) =>
        reader !== sender &&
        reader.isActive &&
        reader.settings.send_read_receipts &&
        (reader.flags.get(id) ?? 0) & Flag.read &&
        !reader.mutedUsers.has(me.id) &&
        !me.mutedUsers.has(reader.id),
    );
    return { user_ids: readers.map((reader) => reader.id) };
  },
};

function matchFields({ search }: Narrow, { html, topic }: Message) {
  const highlight = (text: string) => search?.highlight(text) ?? text;
  return { match_content: highlight(html), match_subject: highlight(escapeHtml(topic)) };
}

export function readAllowEmptyTopic({ org, params }: UserCall): boolean {
  return hasEmptyTopic(org) && params.flag("allow_empty_topic_name");
}

function readFormat(call: UserCall): MessageFormat {
  const applyMarkdown = call.params.flag("apply_markdown", true);
  return { applyMarkdown, allowEmptyTopic: readAllowEmptyTopic(call) };
}

/** Ids outside the narrow are left out without a word, even ones that the user may read. */
function readByIds({ org, params }: UserCall, narrow: Narrow, ids: number[]) {
  const hasRange = ["num_before", "num_after"].some((name) => params.json(name, Id));
  if (hasRange || params.text("anchor") !== undefined) {
    const parameters = ANCHOR_PARAMETERS;
    refuse(`Unsupported parameter combination: ${parameters}`, { parameters });
  }
  if (ids.length > MAX_PAGE_SIZE) refuse(`Too many messages requested (maximum ${MAX_PAGE_SIZE}).`);
  const messages = [...new Set(ids)]
    .sort((a, b) => a - b)
    .flatMap((id) => messageById(org, id) ?? [])
    .filter(narrow.includes);
  return { messages, found_anchor: false, found_oldest: false, found_newest: false };
}

export function readDestination({ org, params }: UserCall): Destination {
  const type = params.choice("type", ["stream", "channel", "direct", "private"]);
  const to = parseRecipients(params.requiredText("to"));
  const topic = params.text("topic") ?? params.text("subject");
  if (type === "direct" || type === "private") {
    const names = to.flatMap((each): typeof to =>
      typeof each === "string" ? each.split(",") : [each],
    );
    return { channel: null, users: names.map((name) => recipientFor(org, name)) };
  }
  const [name, ...others] = to;
  if (name === undefined || others.length > 0) refuse("Expected exactly one channel");
  if (topic === undefined) refuse("Missing topic");
  return { channel: channelFor(org, name), topic: normalizeTopic(org, topic) };
}

/** Ids or names, in JSON or not, and in a list or not. */
function parseRecipients(text: string): (string | number)[] {
  const Recipient = v.union([v.string(), Id]);
  const Recipients = v.pipe(v.string(), v.parseJson(), v.union([Recipient, v.array(Recipient)]));
  const parsed = v.safeParse(Recipients, text);
  return parsed.success ? [parsed.output].flat() : [text];
}

function channelFor(org: Org, name: string | number): Channel {
  const code = "STREAM_DOES_NOT_EXIST";
  return typeof name === "number"
    ? (org.channels.get(name) ??
        refuse(`Channel with ID '${name}' does not exist`, { code, stream_id: name }))
    : (channelByName(org, name) ??
        refuse(`Channel '${name}' does not exist`, { code, stream: name }));
}

export function recipientFor(org: Org, name: string | number): User {
  if (typeof name === "number") return org.users.get(name) ?? refuse(`Invalid user ID ${name}`);
  const email = name.trim().toLowerCase();
  const user = [...org.users.values()].find((each) => apiEmail(org, each) === email);
  return user ?? refuse(`Invalid email '${name}'`);
}
