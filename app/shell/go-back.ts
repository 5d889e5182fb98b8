// Each history entry is numbered, so that a back button knows whether Back would leave Bulb.

let depth = storedDepth() ?? 0;
markEntry();

function storedDepth(): number | undefined {
  return (history.state as { depth?: number } | null)?.depth;
}

function markEntry(): void {
  history.replaceState({ ...(history.state as object | null), depth }, "");
}

addEventListener("hashchange", () => {
  depth = storedDepth() ?? depth + 1;
  markEntry();
});

/** For a link's click: returns to the previous view if there is one, else lets the link work. */
export function goBack(event: MouseEvent): void {
  if (depth === 0) return;
  event.preventDefault();
  history.back();
}
