import { useLayoutEffect, useRef } from "preact/hooks";
import { closeOnBack } from "./back-gesture.ts";
import { isComposing } from "./composing.ts";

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

  /** The browser insists when it is asked twice running, as by Android's Back. */
  function reopenAndAsk() {
    if (!ref.current?.isConnected) return;
    ref.current.showModal();
    latestOnClose.current();
  }

  return {
    ref,
    onCancel(event: Event) {
      // A file input's "cancel" bubbles.
      const dialog = ref.current;
      if (!dialog || event.target !== dialog) return;
      event.preventDefault();
      if (event.cancelable) onClose();
      else dialog.addEventListener("close", reopenAndAsk, { once: true });
    },
    onKeyDown(event: KeyboardEvent) {
      // The app's keyboard shortcuts must not act on the view behind.
      event.stopPropagation();
      if (event.key !== "Escape" || event.defaultPrevented || isComposing(event)) return;
      // Left to the browser, a second Escape would close this and the dialog beneath it, unasked.
      event.preventDefault();
      onClose();
    },
    // A text selection that ends on the backdrop is not a press on it.
    onPointerDown: (event: Event) => void (pressedBackdrop.current = event.target === ref.current),
    onClick(event: Event) {
      if (pressedBackdrop.current && event.target === ref.current) onClose();
    },
  };
}
