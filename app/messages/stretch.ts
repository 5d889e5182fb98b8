// The bounded run of stored messages that a view holds in memory.
import { isEqual } from "../../sw/model/equal.ts";
import type { Message } from "../../sw/model/message.ts";
import type { Range } from "../../sw/model/ranges.ts";

export interface Stretch {
  /** Oldest first. */
  messages: readonly Message[];
  /** Whether the device may hold more beyond each end. */
  hasOlder: boolean;
  hasNewer: boolean;
}

/** Reads like `readMessages`. */
export type Source = (
  range: Range,
  options: { limit: number; fromNewest: boolean },
) => Promise<Message[]>;
type Filter = (message: Message) => boolean;

const LARGEST_READ = 1000;

export function spanOf({ messages, hasOlder, hasNewer }: Stretch): Range {
  return [
    (hasOlder ? messages[0]?.id : undefined) ?? 0,
    (hasNewer ? messages.at(-1)?.id : undefined) ?? Infinity,
  ];
}

/** Up to `reach` messages before `centre`, and as many from it on. */
export async function readStretch(
  sources: Source[],
  shows: Filter,
  centre: number,
  reach: number,
): Promise<Stretch> {
  const sides = sources.flatMap((source) => [
    scan(source, shows, [0, centre - 1], reach + 1, true),
    scan(source, shows, [centre, Infinity], reach + 1, false),
  ]);
  const messages = (await Promise.all(sides)).flat();
  return cut({ messages, hasOlder: false, hasNewer: false }, centre, reach);
}

/** Reads on past what is muted, until it has `count` messages or the range has no more. */
async function scan(
  source: Source,
  shows: Filter,
  [from, to]: Range,
  count: number,
  fromNewest: boolean,
) {
  const found: Message[] = [];
  for (let limit = count; found.length < count; limit = Math.min(2 * limit, LARGEST_READ)) {
    const batch = await source([from, to], { limit, fromNewest });
    found.push(...batch.filter(shows));
    if (batch.length < limit) break;
    if (fromNewest) to = (batch[0]?.id ?? 0) - 1;
    else from = (batch.at(-1)?.id ?? to) + 1;
  }
  return found;
}

/** Replaces the messages with `changedIds` by `present`, those of them that still show. */
export function patchStretch(
  stretch: Stretch,
  changedIds: readonly number[],
  present: readonly Message[],
  centre: number,
  reach: number,
): Stretch {
  const messages = [...stretch.messages.filter(({ id }) => !changedIds.includes(id)), ...present];
  return cut({ ...stretch, messages }, centre, reach);
}

function cut(stretch: Stretch, centre: number, reach: number): Stretch {
  const messages = stretch.messages.toSorted((a, b) => a.id - b.id);
  const middle = messages.filter(({ id }) => id < centre).length;
  return {
    messages: messages.slice(Math.max(0, middle - reach), middle + reach),
    hasOlder: stretch.hasOlder || middle > reach,
    hasNewer: stretch.hasNewer || messages.length > middle + reach,
  };
}

/** `next`, made of the objects of `previous` wherever they are equal, so that no row renders again. */
export function reusing(previous: Stretch | undefined, next: Stretch): Stretch {
  const known = new Map(previous?.messages.map((message) => [message.id, message]));
  const messages = next.messages.map((message) => {
    const old = known.get(message.id);
    return old && isEqual(old, message) ? old : message;
  });
  const reused = { ...next, messages };
  return previous && isEqual(previous, reused) ? previous : reused;
}
