// Fetching history. Filling a gap and rechecking a range are the same act: fetch, then replace.
import { getTopics } from "../api/channels.ts";
import { isRefusal } from "../api/errors.ts";
import { getMessage, getMessages, type Page, type WireMessage } from "../api/messages.ts";
import { toggleIds, withoutIds } from "../model/id-lists.ts";
import { messageFromWire, type Message } from "../model/message.ts";
import {
  channelIdOf,
  keyFromNarrow,
  termsFromNarrow,
  topicNarrow,
  type Narrow,
} from "../model/narrow.ts";
import { rangeOfPage, type Range } from "../model/ranges.ts";
import type { PageRequest } from "../protocol.ts";
import { currentIds, markChecked } from "../store/coverage.ts";
import { queryOf, readConversations } from "../store/read-messages.ts";
import type { Tx } from "../store/schema.ts";
import { addDoubts, requireState, updateState } from "../store/state.ts";
import { addUnreads, takeUnreads } from "../store/unreads.ts";
import { deleteMessages, noteConversation, putMessages } from "../store/write-messages.ts";
import { forgetMessages, isInSight } from "./message-events.ts";
import type { Overtaken } from "./races.ts";
import type { Priority, Request, Session } from "./session.ts";

/** Fetches and stores, and starts over if too much changed while the request was in flight. */
async function fetchAndStore<Answer>(
  session: Session,
  priority: Priority,
  request: Request<Answer>,
  store: (tx: Tx, answer: Answer, overtaken: Overtaken) => Promise<void>,
): Promise<Answer> {
  for (;;) {
    const stored = await session.races.watch(async (overtaken) => {
      const answer = await session.request(request, priority);
      return session.write(async (tx) => {
        if (overtaken.isVoid) return undefined;
        await store(tx, answer, overtaken);
        return { answer };
      });
    });
    if (stored) return stored.answer;
  }
}

export function fetchPage(
  session: Session,
  narrow: Narrow,
  { anchor, before, after }: PageRequest,
  priority: Priority,
): Promise<Page> {
  const params = { narrow: termsFromNarrow(narrow), anchor, num_before: before, num_after: after };
  return fetchAndStore(
    session,
    priority,
    (connection) => getMessages(connection, params),
    async (tx, page, overtaken) => {
      const range = rangeOfPage(anchor, page);
      await storeFetched(session, tx, page.messages, overtaken);
      await removeAbsent(tx, narrow, range, page, overtaken);
      // These may have moved into the range before there was a range to take notice.
      await addDoubts(
        tx,
        [...overtaken.moved].filter((id) => range[0] <= id && id <= range[1]),
      );

      const channelId = channelIdOf(narrow);
      const isLive = channelId === undefined || (await tx.get("channels", channelId))?.isSubscribed;
      // No event will extend the range of a channel that the user is not in.
      const end = isLive || range[1] < Infinity ? range[1] : page.messages.at(-1)?.id;
      if (end !== undefined) await markChecked(tx, narrow, [range[0], end]);
    },
  );
}

/** Fetches one message with its Markdown. `undefined` if it is gone or out of the user's sight. */
export async function fetchMessage(session: Session, id: number, priority: Priority) {
  await fetchAndStore(
    session,
    priority,
    (connection) => getMessage(connection, id).catch(undefinedIfRefused),
    async (tx, answer, overtaken) => {
      if (!answer) {
        if (!overtaken.patched.has(id)) await forgetMessages(tx, [id]);
        return;
      }
      await storeFetched(session, tx, [answer.message], overtaken);
      // A page that overtook this fetch has stored the same text, but without its Markdown.
      const stored = await tx.get("messages", id);
      if (stored?.html !== answer.message.content) return;
      await putMessages(tx, [{ ...stored, raw: answer.raw_content }]);
    },
  );
  return session.read((tx): Promise<Message | undefined> => tx.get("messages", id));
}

export function undefinedIfRefused(error: unknown): undefined {
  if (isRefusal(error)) return undefined;
  throw error;
}

async function storeFetched(
  session: Session,
  tx: Tx,
  wires: readonly WireMessage[],
  overtaken: Overtaken,
): Promise<void> {
  const { zulip_feature_level: level } = await requireState(tx, "realm");
  const ids = wires.map(({ id }) => id);
  const storedIds = new Set((await tx.getMany("messages", ids)).map(({ id }) => id));
  const doubts = new Set(await requireState(tx, "doubts"));
  const messages: Message[] = [];
  for (const wire of wires) {
    const { id } = wire;
    const isPatched = overtaken.patched.has(id);
    if (isPatched) await addDoubts(tx, [id]);
    if (overtaken.replaced.has(id) || (isPatched && storedIds.has(id))) continue;
    const message = messageFromWire(wire, session.account.userId, level);
    if (await isInSight(tx, message)) messages.push(message);
    if (doubts.has(id) && !isPatched && !overtaken.flagged.has(id))
      await settleDoubt(tx, message, wire.flags);
  }
  session.races.noteFetched(
    overtaken,
    messages.map(({ id }) => id),
  );
  await putMessages(tx, messages);
}

/** Flags come from the register and from events. A fetch decides only where those left doubt. */
async function settleDoubt(tx: Tx, { id, conversation, mention }: Message, flags: string[]) {
  await takeUnreads(tx, [id]);
  if (!flags.includes("read")) {
    await addUnreads(tx, [{ id, conversation, isMention: mention !== undefined }]);
  }
  await updateState(tx, "starredIds", (ids) => toggleIds(ids, [id], flags.includes("starred")));
  await updateState(tx, "doubts", (ids) => withoutIds(ids, [id]));
}

/** Deals with stored messages that a page should have held, and did not. */
async function removeAbsent(
  tx: Tx,
  narrow: Narrow,
  range: Range,
  page: Page,
  overtaken: Overtaken,
): Promise<void> {
  // The list of starred ids is kept current apart from the messages.
  if (narrow.kind === "starred") return;
  const present = [
    ...page.messages.map(({ id }) => id),
    ...overtaken.replaced,
    ...overtaken.patched,
  ];
  const storedIds = await tx.keys("messages", queryOf(narrow, range));
  // An event spares a message, but a mere reaction does not say that it belongs here.
  const spared = storedIds.filter((id) => overtaken.patched.has(id));
  await addDoubts(tx, spared);
  const absent = await tx.getMany("messages", withoutIds(storedIds, present));
  if (narrow.kind === "mentions") {
    return putMessages(
      tx,
      absent.map((message) => ({ ...message, mention: undefined })),
    );
  }
  const gone = absent.filter(({ isHistorical }) => narrow.kind !== "all" || !isHistorical);
  const goneIds = gone.map(({ id }) => id);
  // They may only have moved, and the feeds that hold them would then still be owed them.
  const starredIds = await requireState(tx, "starredIds");
  const owed = gone.filter(({ id, mention }) => mention !== undefined || starredIds.includes(id));
  // For these the page is only ahead of an event. They stay until then, or they would blink.
  const current = await currentIds(tx, goneIds);
  await addDoubts(tx, [...owed.map(({ id }) => id), ...current]);
  await deleteMessages(tx, withoutIds(goneIds, current));
}

/** Replaces a channel's topic list. */
export async function fetchTopics(session: Session, channelId: number): Promise<void> {
  await fetchAndStore(
    session,
    "foreground",
    (connection) => getTopics(connection, channelId),
    async (tx, topics, overtaken) => {
      const isOvertaken = (id: number) => overtaken.replaced.has(id) || overtaken.moved.has(id);
      const listed = new Set(topics.map(({ name }) => keyFromNarrow(topicNarrow(channelId, name))));
      for (const { conversation, lastId } of await readConversations(tx, {
        channelKey: channelId,
      })) {
        const key = keyFromNarrow(conversation);
        if (!listed.has(key) && !isOvertaken(lastId)) tx.delete("conversations", key);
      }
      await tx.getMany("conversations", listed);
      for (const { name, max_id } of topics) {
        if (!isOvertaken(max_id)) await noteConversation(tx, topicNarrow(channelId, name), max_id);
      }
    },
  );
}
