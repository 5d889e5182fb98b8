// Lays messages, gaps and unsent messages out as the sections and rows of a list.
import type { Intent } from "../../sw/model/intents.ts";
import { isSameNarrow, type Conversation, type Narrow } from "../../sw/model/narrow.ts";
import { overlayMessage, type ShownMessage } from "../../sw/model/overlay.ts";
import type { Range } from "../../sw/model/ranges.ts";
import { unsentMessages } from "../../sw/model/unsent.ts";
import { dayNumber } from "../ui/format.ts";
import type { FeedState } from "./feed.ts";
import { showsConversation, type Viewer } from "./membership.ts";

export type Row = {
  key: string;
  /** It starts a run of one sender's messages, so it shows who they are. */
  isHead: boolean;
} & ({ message: ShownMessage } | { unsent: Intent & Intent<"send"> });

/** One conversation's messages of one day, under a header that sticks. */
export interface Section {
  key: string;
  conversation: Conversation;
  /** Of its first row, in seconds. */
  timestamp: number;
  startsDay: boolean;
  rows: Row[];
}

export type Part = Section | { key: string; gap: Range };

export interface Layout {
  /** The last layout. Its sections keep their keys, so that their rows stay in the DOM. */
  previous?: readonly Part[];
  /** Messages that show their sender whatever comes before them. */
  headIds?: ReadonlySet<number | undefined>;
}

/** After this long a pause, the sender's name is worth repeating. */
const RUN_SECONDS = 10 * 60;

export function layOut(
  narrow: Narrow,
  { stretch, gaps }: Pick<FeedState, "stretch" | "gaps">,
  viewer: Viewer,
  { previous = [], headIds }: Layout = {},
): Part[] {
  const parts: Part[] = [];
  let last: { senderId: number | undefined; timestamp: number } | undefined;

  function add(
    row: Row,
    conversation: Conversation,
    senderId: number | undefined,
    timestamp: number,
  ) {
    const open = parts.at(-1);
    const startsDay = !last || dayNumber(last.timestamp * 1000) !== dayNumber(timestamp * 1000);
    if (open && "rows" in open && !startsDay && isSameNarrow(open.conversation, conversation)) {
      row.isHead ||=
        last?.senderId !== senderId || timestamp - (last?.timestamp ?? 0) > RUN_SECONDS;
      open.rows.push(row);
    } else {
      parts.push({ key: "", conversation, timestamp, startsDay, rows: [{ ...row, isHead: true }] });
    }
    last = { senderId, timestamp };
  }

  const gapsLeft = [...gaps];
  function addGapBefore(id: number) {
    for (let gap; (gap = gapsLeft[0]) && gap[0] < id; gapsLeft.shift()) {
      // The first and the last keep their keys as they shrink.
      parts.push({ key: `gap:${gap[1] === Infinity ? "end" : gap[0]}`, gap });
    }
  }

  for (const stored of stretch.messages) {
    addGapBefore(stored.id);
    const message = overlayMessage(stored, viewer.intents, viewer.selfId);
    if (!message) continue;
    const { id, conversation, senderId, timestamp, isMeMessage } = message;
    const row = { key: String(id), message, isHead: isMeMessage || !!headIds?.has(id) };
    // "/me" names its sender in its own text, and so starts no run.
    add(row, conversation, isMeMessage ? undefined : senderId, timestamp);
  }
  addGapBefore(Infinity);

  for (const unsent of stretch.hasNewer ? [] : unsentIn(narrow, viewer)) {
    if (stretch.messages.some(({ id }) => id === unsent.resultId)) continue;
    // It will be newer than all the rest, whenever it was written.
    const timestamp = Math.max(unsent.createdAt / 1000, last?.timestamp ?? 0);
    add(
      { key: unsent.id, unsent, isHead: false },
      unsent.action.conversation,
      viewer.selfId,
      timestamp,
    );
  }
  return withStableKeys(parts, previous);
}

export function unsentIn(narrow: Narrow, { intents, muting }: Viewer): (Intent & Intent<"send">)[] {
  return unsentMessages(intents).filter(({ action }) =>
    showsConversation(narrow, action.conversation, muting),
  );
}

export function rowsOf(parts: readonly Part[]): Row[] {
  return parts.flatMap((part) => ("rows" in part ? part.rows : []));
}

let sectionCount = 0;

function withStableKeys(parts: Part[], previous: readonly Part[]): Part[] {
  const keyOfRow = new Map(
    previous.flatMap((part) => rowsOf([part]).map((row) => [row.key, part.key])),
  );
  const taken = new Set<string | undefined>([undefined]);
  for (const part of parts) {
    if (!("rows" in part)) continue;
    part.key =
      part.rows.map(({ key }) => keyOfRow.get(key)).find((key) => !taken.has(key)) ??
      `section:${++sectionCount}`;
    taken.add(part.key);
  }
  return parts;
}
