/** A source of numbers in [0, 1), like `Math.random`. */
export type Random = () => number;

/** Mulberry32: the same seed always gives the same numbers. */
export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The item at `index`, starting over past the end of the list. */
export function cycle<T>(items: readonly T[], index: number): T {
  const item = items[index % items.length];
  if (item === undefined) throw new RangeError("Nothing to choose from");
  return item;
}

export function pick<T>(random: Random, items: readonly T[]): T {
  return cycle(items, Math.floor(random() * items.length));
}

export function randomToken(random: Random, length: number): string {
  return Array.from({ length }, () => Math.floor(random() * 36).toString(36)).join("");
}
