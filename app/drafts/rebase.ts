import { mergeTexts, strip } from "../../sw/model/text.ts";

/** Joins two texts that both grew from `base`. One change wins, and two changes are both kept. */
export function rebase(base: string, ours: string, theirs: string): string {
  if (theirs === base || theirs === ours) return ours;
  if (ours === base) return theirs;
  // A move puts the destination's draft ahead of ours, so ours is the last copy.
  const at = strip(base) === "" ? -1 : theirs.lastIndexOf(base);
  if (at < 0) return mergeTexts(theirs, ours);
  return theirs.slice(0, at) + ours + theirs.slice(at + base.length);
}

/** Where a caret belongs once the text around it has changed. */
export function shiftCaret(before: string, after: string, caret: number): number {
  if (before === "") return after.length;
  if (after.startsWith(before.slice(0, caret))) return caret;
  const at = after.lastIndexOf(before);
  return at < 0 ? Math.max(0, after.length - (before.length - caret)) : at + caret;
}
