import { useLayoutEffect, useRef } from "preact/hooks";
import { closeOnBack } from "./back-gesture.ts";

/**
 * Props for a `<dialog>` that is modal for as long as it is mounted. Escape, the backdrop and Back
 * call `onClose`. The browser traps the focus and gives it back.
 */
export function useModal(onClose: () => void) {
  const ref = useRef<HTMLDialogElement>(null);
  const latestOnClose = useRef(onClose);
  latestOnClose.current = onClose;
  const pressedBackdrop = useRef(false);

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    const release = closeOnBack(() => latestOnClose.current());
    return () => {
      release();
      dialog?.close();
    };
  }, []);

  return {
    ref,
    onCancel(event: Event) {
      // A file input's "cancel" bubbles.
      if (event.target !== ref.current) return;
      event.preventDefault();
      onClose();
    },
    // The app's keyboard shortcuts must not act on the view behind.
    onKeyDown: (event: KeyboardEvent) => event.stopPropagation(),
    // A text selection that ends on the backdrop is not a press on it.
    onPointerDown: (event: Event) => void (pressedBackdrop.current = event.target === ref.current),
    onClick(event: Event) {
      if (pressedBackdrop.current && event.target === ref.current) onClose();
    },
  };
}
