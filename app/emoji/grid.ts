type Cell = Pick<HTMLElement, "offsetTop" | "offsetLeft">;

/** The cell that an arrow key leads to, in rows of any length. `undefined` for other keys. */
export function stepInGrid(cells: readonly Cell[], from: number, key: string): number | undefined {
  const here = cells[from];
  if (!here) return undefined;
  if (key === "ArrowLeft") return Math.max(from - 1, 0);
  if (key === "ArrowRight") return Math.min(from + 1, cells.length - 1);
  if (key !== "ArrowUp" && key !== "ArrowDown") return undefined;
  const row =
    key === "ArrowDown"
      ? cells.find(({ offsetTop }) => offsetTop > here.offsetTop)
      : cells.findLast(({ offsetTop }) => offsetTop < here.offsetTop);
  const next = cells.findLastIndex(
    ({ offsetTop, offsetLeft }) => offsetTop === row?.offsetTop && offsetLeft <= here.offsetLeft,
  );
  return next < 0 ? from : next;
}
