import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { classes } from "./classes.ts";
import "./dialog.css";
import { IconButton } from "./icon-button.tsx";
import { useModal } from "./use-modal.ts";

interface DialogProps {
  title: string;
  /** Unmounts the dialog, perhaps after asking. It does not close by itself. */
  onClose: () => void;
  /** Buttons, the main one last. */
  footer?: ComponentChildren;
  /** Makes the dialog a form, so that Enter and a `type="submit"` button call this. */
  onSubmit?: () => void;
  /** Keeps the title for screen readers only. */
  hideTitle?: boolean;
  wide?: boolean;
  /** Leaves out the body's padding, for lists that run from edge to edge. */
  flush?: boolean;
  class?: string;
  children?: ComponentChildren;
}

/** A sheet on phones and a centred box from 768 px. `autofocus` picks the first focus. */
export function Dialog(props: DialogProps) {
  const { title, onClose, footer, onSubmit, hideTitle, wide, flush, children } = props;
  const titleId = useId();
  const body = useTabStopWhileScrolling();
  const parts = (
    <>
      <div class={hideTitle ? "dialog-corner" : "dialog-head"}>
        <h2 id={titleId} class={hideTitle ? "visually-hidden" : undefined}>
          {title}
        </h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div ref={body} class={classes("dialog-body", flush && "dialog-flush")}>
        {children}
      </div>
      {footer && <div class="dialog-foot">{footer}</div>}
    </>
  );
  return (
    <dialog
      {...useModal(onClose)}
      class={classes("dialog", wide && "dialog-wide", props.class)}
      aria-labelledby={titleId}
    >
      {onSubmit ? (
        <form
          class="dialog-frame"
          noValidate
          onSubmit={(event) => {
            event.preventDefault();
            onSubmit();
          }}
        >
          {parts}
        </form>
      ) : (
        <div class="dialog-frame">{parts}</div>
      )}
    </dialog>
  );
}

/** Text that is too long for the screen must scroll by keyboard, which Safari does not see to. */
function useTabStopWhileScrolling() {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const body = ref.current;
    if (!body) return undefined;
    const observer = new ResizeObserver(() => {
      const isNeeded =
        body.scrollHeight > body.clientHeight &&
        !body.querySelector("a, button, input, select, textarea");
      if (isNeeded) body.tabIndex = 0;
      else body.removeAttribute("tabindex");
    });
    observer.observe(body);
    return () => observer.disconnect();
  }, []);
  return ref;
}
