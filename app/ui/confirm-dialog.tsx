import type { ComponentChildren } from "preact";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";

export interface ConfirmOptions {
  title: string;
  text?: ComponentChildren;
  /** Names the act: "Delete", not "OK". */
  confirmLabel: string;
  cancelLabel?: string;
  /** The act cannot be undone, so the focus starts on Cancel. */
  danger?: boolean;
}

export function ConfirmDialog(props: ConfirmOptions & { onAnswer: (confirmed: boolean) => void }) {
  const { title, text, confirmLabel, cancelLabel = "Cancel", danger = false, onAnswer } = props;
  const footer = (
    <>
      <Button autofocus={danger} onClick={() => onAnswer(false)}>
        {cancelLabel}
      </Button>
      <Button
        autofocus={!danger}
        variant={danger ? "danger" : "primary"}
        onClick={() => onAnswer(true)}
      >
        {confirmLabel}
      </Button>
    </>
  );
  return (
    <Dialog title={title} footer={footer} onClose={() => onAnswer(false)}>
      {text && <div>{text}</div>}
    </Dialog>
  );
}
