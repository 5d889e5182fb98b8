// A row costs about a millisecond to build and lay out, so each frame gets only a few new ones.
import type { Message } from "../../sw/model/message.ts";
import { rangeCovering } from "../../sw/model/ranges.ts";
import { spanOf, type Stretch } from "./stretch.ts";

/** In pixels. */
export interface Screen {
  height: number;
  /** How much of it lies above the message being read. */
  above: number;
}

export const ROWS_PER_STEP = 8;

/** The least that a row takes, and the least that one with a sender's name does. */
const ROW_HEIGHT = { plain: 30, head: 52 };
const LINE_HEIGHT = 22;
/** The most that fit on the widest line. */
const LINE_CHARACTERS = 120;

/**
 * The part of `next` to show now: a step more than `held`, or for a reader who has just come to
 * this place, enough to fill the screen.
 */
export function pace(held: Stretch | undefined, next: Stretch, readingId: number, screen: Screen) {
  const holdsReader = (stretch: Stretch) =>
    stretch.messages.length > 0 && !!rangeCovering([spanOf(stretch)], readingId);
  const grown = held && holdsReader(held) && stepFrom(held, next);
  return grown && holdsReader(grown) ? grown : screenful(next, readingId, screen);
}

function stepFrom(held: Stretch, next: Stretch): Stretch {
  // What arrives at the end is never held back.
  const [, lastId] = spanOf(held);
  const start = countBefore(next, held.messages[0]?.id ?? 0) - ROWS_PER_STEP;
  return slice(next, start, countBefore(next, lastId + 1) + ROWS_PER_STEP);
}

function screenful(stretch: Stretch, readingId: number, { height, above }: Screen): Stretch {
  const { messages } = stretch;
  let start = countBefore(stretch, readingId);
  let end = start;
  let filled = 0;
  while (end < messages.length && filled < height) filled += leastHeight(messages, end++);
  // One row more than shows, so that the span reaches the reader even if their message is gone.
  let room = Math.max(above, height - filled, 0) + 1;
  while (start > 0 && room > 0) room -= leastHeight(messages, --start);
  return slice(stretch, start, end);
}

function leastHeight(messages: readonly Message[], index: number): number {
  const isHead = messages[index]?.senderId !== messages[index - 1]?.senderId;
  const lines = leastLines(messages[index]?.html ?? "");
  return (isHead ? ROW_HEIGHT.head : ROW_HEIGHT.plain) + Math.max(0, lines - 1) * LINE_HEIGHT;
}

function leastLines(html: string): number {
  // These hold far more text than they show.
  if (/spoiler|katex|<table/.test(html)) return 1;
  return html
    .split(/<br>|<\/(?:p|li)>/)
    .map((line) => Math.ceil(line.replace(/<[^<>]*>/g, "").trim().length / LINE_CHARACTERS))
    .reduce((sum, lines) => sum + lines);
}

function countBefore({ messages }: Stretch, id: number): number {
  return messages.filter((message) => message.id < id).length;
}

function slice({ messages, hasOlder, hasNewer }: Stretch, start: number, end: number): Stretch {
  return {
    messages: messages.slice(Math.max(0, start), end),
    hasOlder: hasOlder || start > 0,
    hasNewer: hasNewer || end < messages.length,
  };
}
