// Lines up each draft on this device with its copy on the server.
import type { DraftBody, ServerDraft } from "../api/drafts.ts";
import type { Realm } from "../api/realm.ts";
import { attachedFileIds, withUploadUrls } from "../model/attachments.ts";
import {
  directNarrow,
  isSameNarrow,
  keyFromNarrow,
  topicNarrow,
  type NarrowKey,
} from "../model/narrow.ts";
import { countCharacters, normalizeContent, strip } from "../model/text.ts";
import { contentFault } from "../model/topic-policy.ts";
import type { Draft, DraftLink, DraftText, Tx } from "../store/schema.ts";
import { requireState } from "../store/state.ts";

export interface RemoteDraft extends DraftText {
  id: number;
}

export interface Sides {
  key: NarrowKey;
  draft?: Draft;
  /** The draft as the server would hold it. */
  local?: DraftText;
  link?: DraftLink;
  remote?: RemoteDraft;
}

export function isSameText(a: DraftText | undefined, b: DraftText | undefined): boolean {
  return a && b ? a.content === b.content && isSameNarrow(a.conversation, b.conversation) : a === b;
}

export function isInStep({ local, link, remote }: Sides): boolean {
  return !link?.offered && isSameText(local, link?.agreed) && isSameText(remote, link?.agreed);
}

export function bodyOf({ conversation, content }: DraftText): DraftBody {
  return conversation.kind === "topic"
    ? { type: "stream", to: [conversation.channelId], topic: conversation.topic, content }
    : { type: "private", to: conversation.userIds, topic: "", content };
}

export async function readSides(
  tx: Tx,
  serverDrafts: ServerDraft[],
  selfId: number,
): Promise<Sides[]> {
  const unclaimed = new Set(serverDrafts.flatMap((draft) => remoteOf(draft, selfId) ?? []));
  const sides = new Map<NarrowKey, Sides>();
  for (const key of await tx.keys("draftLinks")) {
    const link = await tx.get("draftLinks", key);
    const remote = link && [...unclaimed].find((candidate) => isLinked(link, candidate));
    if (remote) unclaimed.delete(remote);
    sides.set(key, { key, link, remote });
  }
  // The server may hold several drafts for one conversation. The rest show as each is dealt with.
  for (const remote of unclaimed) {
    const key = keyFromNarrow(remote.conversation);
    if (!sides.has(key)) sides.set(key, { key, remote });
  }
  const realm = await requireState(tx, "realm");
  for (const draft of await tx.listAll("drafts")) {
    const key = keyFromNarrow(draft.narrow);
    const text = await textOf(tx, draft);
    if (text.content === "") sides.set(key, { key, ...sides.get(key), draft });
    else if (fitsServer(text, realm))
      sides.set(key, { key, ...sides.get(key), draft, local: text });
    else sides.delete(key);
  }
  return [...sides.values()];
}

function isLinked({ serverId, agreed, offered }: DraftLink, remote: RemoteDraft): boolean {
  if (serverId === undefined) return isSameText(remote, offered);
  // One that was readdressed elsewhere counts as gone from here, and as new there.
  const isHere = (text?: DraftText) =>
    !!text && isSameNarrow(text.conversation, remote.conversation);
  return remote.id === serverId && (isHere(agreed) || isHere(offered));
}

/** `undefined` for a draft with no recipient, which has no place in Bulb. */
function remoteOf(
  { id, type, to, topic, content }: ServerDraft,
  selfId: number,
): RemoteDraft | undefined {
  if (type === "") return undefined;
  // The user is left out of a group's recipients, so a note to self may list nobody.
  const [first = 0] = to;
  const conversation = type === "stream" ? topicNarrow(first, topic) : directNarrow(to, selfId);
  return { id, conversation, content: asStored(content) };
}

async function textOf(tx: Tx, { narrow, topic, content }: Draft): Promise<DraftText> {
  const files = await tx.getMany("files", attachedFileIds(content));
  const urls = new Map(files.flatMap(({ id, url }) => (url === undefined ? [] : [[id, url]])));
  return {
    conversation: narrow.kind === "channel" ? topicNarrow(narrow.channelId, strip(topic)) : narrow,
    content: asStored(withUploadUrls(content, urls)),
  };
}

/** The server trims both ends of a draft, and that must not read as a change made elsewhere. */
function asStored(content: string): string {
  return normalizeContent(strip(content));
}

/** The server would cut a longer text, and other devices could not open a file that is only here. */
function fitsServer({ conversation, content }: DraftText, realm: Realm): boolean {
  const topic = conversation.kind === "topic" ? conversation.topic : "";
  return (
    !contentFault(normalizeContent(content), realm) &&
    countCharacters(topic) <= realm.max_topic_length &&
    attachedFileIds(content).length === 0
  );
}
