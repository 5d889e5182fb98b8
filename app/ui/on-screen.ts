/** Whether some of the element shows: it is laid out, and no list has scrolled it away. */
export function isOnScreen(element: Element): boolean {
  let { top, bottom } = element.getBoundingClientRect();
  for (let around = element.parentElement; around && top < bottom; around = around.parentElement) {
    if (getComputedStyle(around).overflowY === "visible") continue;
    const edges = around.getBoundingClientRect();
    [top, bottom] = [Math.max(top, edges.top), Math.min(bottom, edges.bottom)];
  }
  return top < bottom;
}
