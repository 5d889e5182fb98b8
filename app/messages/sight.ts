// What a measured list has on screen.
import type { Range } from "../../sw/model/ranges.ts";
import type { Box, Measure } from "./viewport.ts";

export function shownBoxes({ boxes, top, bottom }: Measure): Box[] {
  return boxes.filter((box) => box.bottom > top && box.top < bottom);
}

/** Whether enough of a message shows to count as read: most of it, or half a screen of a long one. */
export function isSeen(box: Box, { top, bottom }: Measure): boolean {
  const showing = Math.min(box.bottom, bottom) - Math.max(box.top, top);
  return showing >= Math.min(0.75 * (box.bottom - box.top), (bottom - top) / 2);
}

/** The ids that would show on screen or within `margin` of it: all between the messages beyond. */
export function idsBetween({ boxes, top, bottom }: Measure, margin: number, span: Range): Range {
  const above = boxes.findLast((box) => box.top <= top - margin);
  const below = boxes.find((box) => box.bottom >= bottom + margin);
  return [above?.id ?? span[0], below?.id ?? span[1]];
}
