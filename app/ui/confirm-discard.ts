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
