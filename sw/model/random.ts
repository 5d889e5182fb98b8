/** Gives numbers from 0 up to 1, as `Math.random` does. It is passed in so that tests can seed it. */
export type Random = () => number;

/** About 100 random bits, as letters and digits. */
export function randomId(random: Random): string {
  return Array.from({ length: 20 }, () => Math.floor(random() * 36).toString(36)).join("");
}
