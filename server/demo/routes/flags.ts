import { changeFlag, type FlagChange, markRead } from "../actions/flags.ts";
import { refuse } from "../http/errors.ts";
import { Id, Ids, type Params } from "../http/params.ts";
import type { Routes } from "../http/route.ts";
import { accessChannel, canReadMessage } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { Flag, messageById, sameTopic, topicMessages } from "../org/messages.ts";
import { readNarrow } from "../org/narrow.ts";
import { readPage } from "../org/page.ts";
import { storedTopic } from "../org/topics.ts";

export const flagRoutes: Routes = {
  // https://zulip.com/api/update-message-flags
  "POST /messages/flags"({ org, me, params }) {
    const ids = params.requiredJson("messages", Ids);
    const change = readChange(params);
    const messages = [...new Set(ids)]
      .flatMap((id) => messageById(org, id) ?? [])
      .filter((message) => me.flags.has(message.id) || canReadMessage(me, message));
    // A message that the user never received is already read and has no other flag, so only
    // the opposite changes look for it, and fail if it is missing.
    const needsMessages = (change.op === "add") !== (change.flag === "read");
    if (needsMessages && messages.length < new Set(ids).size) refuse("Invalid message(s)");
    const { ignoredChannels } = changeFlag(org, me, messages, change);
    return { messages: ids, ignored_because_not_subscribed_channels: ignoredChannels };
  },

  // https://zulip.com/api/update-message-flags-for-narrow
  "POST /messages/flags/narrow"({ org, me, params }) {
    for (const name of ["anchor", "num_before", "num_after", "narrow"]) params.requiredText(name);
    const change = readChange(params);
    const page = readPage(org, me, readNarrow(org, me, params), params);
    const { changed, ignoredChannels } = changeFlag(org, me, page.messages, change);
    return {
      processed_count: page.messages.length,
      updated_count: changed.length,
      first_processed_id: page.messages[0]?.id ?? null,
      last_processed_id: page.messages.at(-1)?.id ?? null,
      found_oldest: page.found_oldest,
      found_newest: page.found_newest,
      ignored_because_not_subscribed_channels: ignoredChannels,
    };
  },

  // https://zulip.com/api/mark-all-as-read
  "POST /mark_all_as_read"({ org, me }) {
    for (const [id, flags] of me.flags) me.flags.set(id, flags | Flag.read);
    const change = { op: "add", operation: "add", flag: "read", messages: [], all: true };
    emit(org, me, { type: "update_message_flags", ...change });
    return { complete: true };
  },

  // https://zulip.com/api/mark-stream-as-read
  "POST /mark_stream_as_read"({ org, me, params }) {
    const channel = accessChannel(org, me, params.requiredJson("stream_id", Id));
    markRead(org, me, (message) => message.channel === channel);
    return {};
  },

  // https://zulip.com/api/mark-topic-as-read
  "POST /mark_topic_as_read"({ org, me, params }) {
    const channel = accessChannel(org, me, params.requiredJson("stream_id", Id));
    const topic = storedTopic(org, params.requiredText("topic_name"));
    if (topicMessages(org, channel, topic).length === 0) refuse(`No such topic '${topic}'`);
    markRead(org, me, (message) => message.channel === channel && sameTopic(message.topic, topic));
    return {};
  },
};

function readChange(params: Params): FlagChange {
  const op = params.choice("op", ["add", "remove"]);
  const flag = params.requiredText("flag");
  if (flag === "read" || flag === "starred" || flag === "collapsed") return { op, flag };
  return refuse(
    Object.hasOwn(Flag, flag) ? `Flag not editable: '${flag}'` : `Invalid flag: '${flag}'`,
  );
}
