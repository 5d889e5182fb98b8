// The search index: the folded text of stored messages, in chunks that a query scans. Unlike a
// token index it is quick to build, and unlike one in memory it outlives the worker.
// A change to what a row holds, or to `foldText`, needs a migration that rebuilds the chunks.
import { foldText } from "./matching.ts";
import type { Message } from "./message.ts";
import type { Conversation } from "./narrow.ts";
import { plainText } from "./notifications-text.ts";

export const CHUNK_ROWS = 1000;

export const TRAIT = { link: 1, image: 2, attachment: 4, reaction: 8, mention: 16 } as const;

/** All that a query can ask of a message, but for what the user's id lists tell. */
export interface SearchRow {
  id: number;
  senderId: number;
  conversation: Conversation;
  /** A sum of `TRAIT`s. */
  traits: number;
  /** The topic, a tab, then the content on one line. */
  text: string;
}

/** Rows in columns, which are several times quicker to read back than as many objects. */
export interface SearchChunk {
  /** Its key. It holds the messages from this id up to the next chunk's. */
  from: number;
  ids: number[];
  senderIds: number[];
  conversations: Conversation[];
  traits: number[];
  /** A line for each row. */
  text: string;
}

export function searchableText(text: string): string {
  return foldText(text).replace(/\s+/g, " ");
}

export function rowFromMessage(message: Message): SearchRow {
  const { id, senderId, conversation, html } = message;
  const traits =
    (html.includes("<a ") ? TRAIT.link : 0) +
    (/class="[^"<>]*inline[_-]image/.test(html) ? TRAIT.image : 0) +
    (/<[^<>]*="[^"<>]*user_uploads\//.test(html) ? TRAIT.attachment : 0) +
    (message.reactions.length > 0 ? TRAIT.reaction : 0) +
    (message.mention ? TRAIT.mention : 0);
  const topic = conversation.kind === "topic" ? conversation.topic : "";
  // The server searches inside spoilers too.
  const content = plainText(html.replaceAll('class="spoiler-content"', ""));
  const text = `${searchableText(topic)}\t${searchableText(content)}`;
  return { id, senderId, conversation, traits, text };
}

export function rowsOfChunk(chunk: SearchChunk): SearchRow[] {
  const lines = chunk.text.split("\n");
  return chunk.conversations.map((conversation, index) => ({
    id: chunk.ids[index] ?? 0,
    senderId: chunk.senderIds[index] ?? 0,
    conversation,
    traits: chunk.traits[index] ?? 0,
    text: lines[index] ?? "",
  }));
}

/** Packs rows into chunks of equal size, the first of which starts at `from`. */
export function chunksFromRows(from: number, unsorted: readonly SearchRow[]): SearchChunk[] {
  const all = [...unsorted].sort((a, b) => a.id - b.id);
  const size = Math.ceil(all.length / Math.ceil(all.length / CHUNK_ROWS));
  // Structured clone stores an object once, however many rows refer to it.
  const shared = new Map<string, Conversation>();
  const share = ({ conversation }: SearchRow) => {
    const key = JSON.stringify(conversation);
    const first = shared.get(key) ?? conversation;
    shared.set(key, first);
    return first;
  };
  const chunks: SearchChunk[] = [];
  while (all.length > 0) {
    const rows = all.splice(0, size);
    const ids = rows.map(({ id }) => id);
    chunks.push({
      from: chunks.length === 0 ? from : (ids[0] ?? from),
      ids,
      senderIds: rows.map(({ senderId }) => senderId),
      conversations: rows.map(share),
      traits: rows.map(({ traits }) => traits),
      text: rows.map(({ text }) => text).join("\n"),
    });
  }
  return chunks;
}
