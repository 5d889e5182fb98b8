/**
 * Lets Back close the topmost overlay before it leaves the view.
 *
 * The first overlay pushes a "guard" history entry, with the same address, over the view's own
 * "base" entry. Closing the overlay leaves the guard in place, because `history.back()` is
 * asynchronous and would undo a navigation made just after it. The next overlay reuses the guard,
 * and Back and Forward step over one that guards nothing.
 */

interface Mark {
  id: number;
  role: "base" | "guard";
  /** The address that was guarded. A view may since have replaced it. */
  href: string;
}

const closers: (() => void)[] = [];
let previous = currentMark();

function currentMark(): Mark | undefined {
  return (history.state as { overlay?: Mark } | null)?.overlay;
}

function ensureGuard(): void {
  const { href } = location;
  const mark = currentMark();
  if (mark?.role !== "guard" || mark.href !== href) {
    const state = history.state as object | null;
    const id = Math.random();
    history.replaceState({ ...state, overlay: { id, href, role: "base" } }, "");
    history.pushState({ ...state, overlay: { id, href, role: "guard" } }, "");
  }
  previous = currentMark();
}

addEventListener("popstate", () => {
  const from = previous;
  const to = (previous = currentMark());
  // A link to the address already shown replaces the guard, and lands in the first branch too.
  if (!to || to.id !== from?.id || to.role === from.role) {
    for (const close of closers.toReversed()) close();
  } else if (to.role === "guard") {
    history.forward();
  } else if (closers.length === 0) {
    history.back();
  } else {
    // It stays listed until it has gone, since it may ask first and be told to stay.
    closers.at(-1)?.();
    if (closers.length > 1) ensureGuard();
  }
});

/** Calls `close` on Back or on a navigation, until the returned function is called. */
export function closeOnBack(close: () => void): () => void {
  ensureGuard();
  closers.push(close);
  return () => {
    const index = closers.indexOf(close);
    if (index >= 0) closers.splice(index, 1);
  };
}
