import { X } from "lucide-preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "./icon-button.tsx";
import { openOverlay } from "./overlays.tsx";
import "./toast.css";
import { topmostDialog } from "./topmost-dialog.ts";

export interface ToastOptions {
  action?: { label: string; run: () => unknown };
  /** Stays until it is dismissed, or another sticky one replaces it. */
  sticky?: boolean;
  /** Its action is the only way back to some text, so a later toast merely covers it. */
  holdsText?: boolean;
  /** An error is an alert, and stays longer. */
  tone?: "error";
}

const BRIEF_MS = 4000;
const LONG_MS = 10_000;

type Entry = ToastOptions & { text: string };

/** The last is on show. */
let stack: Entry[] = [];
let hide: (() => void) | undefined;

export function showToast(entry: Entry): void {
  const covered = stack.filter(({ holdsText, sticky }) => holdsText ?? (sticky && !entry.sticky));
  stack = [...covered, entry];
  showLast();
}

function showLast(): void {
  hide?.();
  const entry = stack.at(-1);
  const close = () => {
    stack = stack.filter((other) => other !== entry);
    showLast();
  };
  hide = entry && openOverlay(() => <Toast {...entry} onClose={close} />);
}

/** Shows the toast from inside the open dialog, if any, and moves it out when that closes. */
function keepInReach(toast: HTMLElement): () => void {
  const home = toast.parentElement;
  const ended = new AbortController();
  function seat() {
    const dialog = topmostDialog();
    (dialog ?? home)?.append(toast);
    toast.showPopover();
    dialog?.addEventListener("close", seat, { once: true, signal: ended.signal });
  }
  seat();
  return () => {
    ended.abort();
    toast.remove();
  };
}

function Toast(props: Entry & { onClose: () => void }) {
  const { text, action, sticky, tone, onClose } = props;
  const element = useRef<HTMLDivElement>(null);
  const [held, setHeld] = useState(false);
  const [spoken, setSpoken] = useState("");

  useLayoutEffect(() => (element.current ? keepInReach(element.current) : undefined), []);
  // A live region speaks only when it changes, so the text follows the region by a frame.
  useEffect(() => setSpoken(text), [text]);
  useEffect(() => {
    if (sticky || held) return undefined;
    const timer = setTimeout(onClose, (action ?? tone) ? LONG_MS : BRIEF_MS);
    return () => clearTimeout(timer);
  }, [held]);

  return (
    <div
      ref={element}
      class="toast"
      popover="manual"
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocusIn={() => setHeld(true)}
      onFocusOut={() => setHeld(false)}
    >
      <p role={tone ? "alert" : "status"}>{spoken}</p>
      {action && (
        <button
          type="button"
          class="toast-action"
          onClick={() => {
            onClose();
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={onClose} />
    </div>
  );
}
