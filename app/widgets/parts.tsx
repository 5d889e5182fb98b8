// What polls and to-do lists have in common.
import { Pencil, Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { strip, wellFormed } from "../../sw/model/text.ts";
import { hasItem, MAX_INDEX, type WidgetEntry, type WidgetState } from "../../sw/model/widgets.ts";
import { Button } from "../ui/button.tsx";
import { isComposing } from "../ui/composing.ts";
import { Field } from "../ui/field.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import type { Icon } from "../ui/icon.ts";
import { useLine, type Line } from "./use-line.ts";

export interface WidgetControls {
  /** False in an archived channel. */
  isOpen: boolean;
  isAuthor: boolean;
  /** Gives whether the entry was stored. */
  send: (entry: WidgetEntry) => Promise<boolean>;
}

interface TitleProps {
  icon: Icon;
  /** What the title is called: "question". */
  noun: string;
  text: string;
  placeholder: string;
  /** Absent for all but the author. */
  onChange?: (text: string) => Promise<boolean>;
}

export function WidgetTitle({ icon: Glyph, noun, text, placeholder, onChange }: TitleProps) {
  const line = useLine("title");
  return (
    <div class="widget-title" ref={line.holder}>
      {line.text !== undefined && onChange ? (
        <LineForm
          label={`New ${noun}`}
          line={line}
          button="Save"
          onSubmit={async (typed) => {
            if (typed !== text && !(await onChange(typed))) return false;
            line.set(undefined);
            return true;
          }}
        />
      ) : (
        <>
          <Glyph />
          <strong dir="auto">{text || placeholder}</strong>
          {onChange && (
            <IconButton icon={Pencil} label={`Edit the ${noun}`} onClick={() => line.set(text)} />
          )}
        </>
      )}
    </div>
  );
}

interface AdderProps {
  state: WidgetState;
  /** With its article: "an option". */
  noun: string;
  hint?: string;
  /** The part of what was typed that must be unlike any other item. */
  nameOf?: (typed: string) => string;
  onAdd: (typed: string) => Promise<boolean>;
}

export function ItemAdder({ state, noun, hint, nameOf = (typed) => typed, onAdd }: AdderProps) {
  const line = useLine("item");
  const label = `Add ${noun}`;
  function whyNot(typed: string) {
    if (state.nextIndex > MAX_INDEX) return `One person can add ${MAX_INDEX} at most.`;
    return hasItem(state, nameOf(typed)) ? `There is ${noun} with this text already.` : undefined;
  }
  return (
    <div class="widget-adder" ref={line.holder}>
      {line.text !== undefined ? (
        <LineForm
          label={label}
          hint={hint}
          line={line}
          button="Add"
          whyNot={whyNot}
          onSubmit={onAdd}
        />
      ) : (
        <Button variant="ghost" small icon={Plus} onClick={() => line.set("")}>
          {label}
        </Button>
      )}
    </div>
  );
}

interface LineFormProps {
  label: string;
  hint?: string;
  line: Line;
  button: string;
  whyNot?: (typed: string) => string | undefined;
  onSubmit: (typed: string) => Promise<boolean>;
}

function LineForm({ label, hint, line, button, whyNot, onSubmit }: LineFormProps) {
  const { text = "", set: setText } = line;
  const cancel = () => setText(undefined);
  const [error, setError] = useState<string>();

  async function submit() {
    const typed = wellFormed(strip(text));
    const reason = typed === "" ? "Write something first." : whyNot?.(typed);
    setError(reason);
    if (reason) return;
    // Emptied at once, so that a second Enter cannot add the same text again.
    setText("");
    if (!(await onSubmit(typed))) setText(text);
  }

  return (
    <form
      class="widget-form"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || isComposing(event)) return;
        event.stopPropagation();
        cancel();
      }}
    >
      <Field
        label={label}
        hideLabel
        placeholder={hint ?? label}
        dir="auto"
        autocomplete="off"
        value={text}
        error={error}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <Button variant="ghost" onClick={cancel}>
        Cancel
      </Button>
      <Button type="submit">{button}</Button>
    </form>
  );
}
