import type { ComponentChildren } from "preact";

/** Gives the spans of a text to mark, as start and end offsets in any order. */
export type Highlighter = (text: string) => readonly (readonly [number, number])[];

export function highlighted(text: string, highlight: Highlighter | undefined): ComponentChildren {
  if (!highlight) return text;
  const parts: ComponentChildren[] = [];
  let done = 0;
  for (const [from, end] of highlight(text).toSorted((a, b) => a[0] - b[0])) {
    const start = Math.max(from, done);
    if (end <= start) continue;
    parts.push(text.slice(done, start), <mark>{text.slice(start, end)}</mark>);
    done = end;
  }
  return [...parts, text.slice(done)];
}
