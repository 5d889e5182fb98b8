import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { checkContent } from "../../sw/model/topic-policy.ts";
import { Button } from "../ui/button.tsx";
import { isComposing } from "../ui/composing.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import { openOverlay } from "../ui/overlays.tsx";
import type { Box } from "./box.ts";
import { widgetCommand } from "./syntax.ts";

const BLANK = { title: "", items: ["", ""] };

/** Each form outlives its dialog, so that a stray Escape loses nothing. */
const KINDS = {
  poll: { name: "poll", title: "Question", item: "Option", form: signal(BLANK) },
  todo: { name: "to-do list", title: "Title", item: "Task", form: signal(BLANK) },
};

type Kind = keyof typeof KINDS;

/** Creates a poll or a to-do list as a message of its own, and leaves the draft alone. */
export function openWidgetDialog(box: Box, kind: Kind): void {
  openOverlay((close) => <WidgetDialog box={box} kind={kind} onClose={close} />);
}

function WidgetDialog({ box, kind, onClose }: { box: Box; kind: Kind; onClose: () => void }) {
  const { name, form, ...labels } = KINDS[kind];
  const { title, items } = form.value;
  const [error, setError] = useState<string>();

  async function submit(): Promise<void> {
    const { account, destination } = box;
    const typed = form.peek();
    const content = checkContent(widgetCommand(kind, typed.title, typed.items), account.realm);
    if (typed.title.trim() === "") setError(`Give the ${name} a ${labels.title.toLowerCase()}.`);
    else if (typeof destination === "string") setError(destination);
    else if (!content.ok) setError(content.reason);
    else {
      // At once, so that a second click finds nothing to send.
      form.value = BLANK;
      try {
        await account.act({ kind: "send", conversation: destination, content: content.value });
        onClose();
      } catch (failure) {
        form.value = typed;
        setError(`The ${name} could not be saved: ${describeError(failure)}`);
      }
    }
  }

  function setItem(index: number, text: string): void {
    const next = items.with(index, text);
    form.value = { title, items: next.at(-1) === "" ? next : [...next, ""] };
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary">{`Post ${name}`}</Button>
    </>
  );
  return (
    <Dialog
      title={`Create a ${name}`}
      footer={footer}
      onClose={onClose}
      onSubmit={() => void submit()}
    >
      {error && <Notice tone="error">{error}</Notice>}
      <Field
        label={labels.title}
        autofocus
        autocomplete="off"
        value={title}
        onKeyDown={focusNextOnEnter}
        onInput={({ currentTarget }) => (form.value = { items, title: currentTarget.value })}
      />
      {items.map((item, index) => (
        <Field
          key={index}
          label={`${labels.item} ${index + 1}`}
          autocomplete="off"
          value={item}
          onKeyDown={focusNextOnEnter}
          onInput={({ currentTarget }) => setItem(index, currentTarget.value)}
        />
      ))}
    </Dialog>
  );
}

/** Enter moves on to the next line, and posts only from the last, which is always blank. */
function focusNextOnEnter(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
  const next = event.currentTarget.parentElement?.nextElementSibling?.querySelector("input");
  if (event.key !== "Enter" || isComposing(event) || !next) return;
  event.preventDefault();
  next.focus();
}
