const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

/** A `ref` for a box that may scroll sideways. It takes the focus only while it has more to show. */
export function scroller(element: Element | null) {
  if (!element) return undefined;
  observer.observe(element);
  return () => observer.unobserve(element);
}
