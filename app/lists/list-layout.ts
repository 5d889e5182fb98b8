// Where the rows of a long list lie. Lengths are multiples of the `--target` token.

export interface SectionShape {
  key: string;
  /** Blank space above the section. */
  gap?: number;
  headerSize?: number;
  rows: readonly { key: string }[];
}

export interface Placed<Section extends SectionShape> {
  section: Section;
  /** Where the section's gap begins, its first row begins, and its last row ends. */
  top: number;
  rowsTop: number;
  bottom: number;
}

export function placeSections<Section extends SectionShape>(
  sections: readonly Section[],
  rowSize: number,
): Placed<Section>[] {
  let bottom = 0;
  return sections.map((section) => {
    const top = bottom;
    const rowsTop = top + (section.gap ?? 0) + (section.headerSize ?? 0);
    bottom = rowsTop + section.rows.length * rowSize;
    return { section, top, rowsTop, bottom };
  });
}

/** The start and end, as for `slice`, of a section's rows that reach between `from` and `to`. */
export function rowsBetween(
  { section, rowsTop }: Placed<SectionShape>,
  rowSize: number,
  from: number,
  to: number,
): [number, number] {
  const within = (index: number) => Math.max(0, Math.min(index, section.rows.length));
  return [
    within(Math.floor((from - rowsTop) / rowSize)),
    within(Math.ceil((to - rowsTop) / rowSize)),
  ];
}

/** Where each row between `from` and `to` begins, by its key. */
export function offsetsBetween(
  placed: readonly Placed<SectionShape>[],
  rowSize: number,
  from = 0,
  to = Infinity,
): Map<string, number> {
  const offsets = new Map<string, number>();
  for (const each of placed) {
    const [start, end] = rowsBetween(each, rowSize, from, to);
    for (const [index, { key }] of each.section.rows.slice(start, end).entries()) {
      offsets.set(key, each.rowsTop + (start + index) * rowSize);
    }
  }
  return offsets;
}

/** How far the rows of `before` that are still listed have moved. */
export function drift(before: ReadonlyMap<string, number>, after: ReadonlyMap<string, number>) {
  const moves = [...before].flatMap(([key, offset]) => {
    const now = after.get(key);
    return now === undefined ? [] : [now - offset];
  });
  // The middle one, since a new message can send any single row to the top.
  return moves.sort((a, b) => a - b)[moves.length >> 1] ?? 0;
}
