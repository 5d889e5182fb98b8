import { confirm } from "./overlays.tsx";

/** Whether an editor may close. Escape and the backdrop are easily hit, so changes are asked about. */
export async function mayDiscard(isChanged: boolean): Promise<boolean> {
  if (!isChanged) return true;
  return confirm({
    title: "Discard your changes?",
    confirmLabel: "Discard",
    cancelLabel: "Keep editing",
    danger: true,
  });
}

/** A dialog's `onClose`, which asks first if there is typed text to lose. */
export function askingFirst(isChanged: boolean, close: () => void): () => void {
  return () => void mayDiscard(isChanged).then((mayClose) => mayClose && close());
}
