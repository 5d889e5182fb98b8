import { signal } from "@preact/signals";
import { createRef, type ComponentChildren, type RefObject } from "preact";
import type { ConfirmOptions } from "./confirm-dialog.tsx";
import type { MenuAnchor, MenuItems, MenuOptions } from "./menu.tsx";
import type { ToastOptions } from "./toast.tsx";

interface Overlay {
  key: number;
  holder: RefObject<HTMLDivElement | null>;
  View: () => ComponentChildren;
}

const overlays = signal<readonly Overlay[]>([]);
let lastKey = 0;

/** Shows what `openOverlay` opens. Mount it once. */
export function Overlays() {
  return overlays.value.map(({ key, holder, View }) => (
    <div key={key} ref={holder}>
      <View />
    </div>
  ));
}

/** Shows `render`'s result, usually a `Dialog`, until it calls `close`, which is also returned. */
export function openOverlay(render: (close: () => void) => ComponentChildren): () => void {
  const overlay: Overlay = { key: ++lastKey, holder: createRef(), View: () => render(close) };
  function close() {
    // At once, ahead of the next render, so that the caller can move the focus elsewhere.
    overlay.holder.current?.querySelector("dialog")?.close();
    overlays.value = overlays.peek().filter((other) => other !== overlay);
  }
  overlays.value = [...overlays.peek(), overlay];
  return close;
}

/** Shows a dialog until it calls `answer`: with nothing, if it was dismissed. */
export function askInOverlay<Answer>(
  render: (answer: (value?: Answer) => void) => ComponentChildren,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    openOverlay((close) =>
      render((value) => {
        close();
        resolve(value);
      }),
    );
  });
}

/** Opens a menu beside an element or at a point; on a phone, an action sheet. */
export function openMenu(anchor: MenuAnchor, items: MenuItems, options?: MenuOptions): void {
  void import("./menu.tsx").then(({ Menu }) =>
    openOverlay((close) => <Menu anchor={anchor} items={items} onClose={close} {...options} />),
  );
}

/** Asks a question. Dismissing it in any way answers no. */
export async function confirm(options: ConfirmOptions): Promise<boolean> {
  const { ConfirmDialog } = await import("./confirm-dialog.tsx");
  return !!(await askInOverlay<boolean>((answer) => (
    <ConfirmDialog {...options} onAnswer={answer} />
  )));
}

/** Shows a passing message, in place of the previous one. */
export function toast(text: string, options?: ToastOptions): void {
  void import("./toast.tsx").then(({ showToast }) => showToast({ text, ...options }));
}
