import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import "./field.css";
import { useChoice, type OnChoice } from "./use-choice.ts";

export interface ChoiceProps<Value> {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  value: Value;
  options: readonly { value: Value; label: string }[];
  disabled?: boolean;
  onChange: OnChoice<Value>;
}

/** One choice of many, in the system's own picker. */
export function Select<Value>(props: ChoiceProps<Value>) {
  const { label, hideLabel, hint, options, disabled } = props;
  const [value, choose] = useChoice(props.value, props.onChange);
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={hideLabel ? "visually-hidden" : "field-label"}>
        {label}
      </label>
      <select
        id={id}
        class="input"
        value={String(value)}
        disabled={disabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => {
          const chosen = options[event.currentTarget.selectedIndex];
          if (chosen) choose(chosen.value);
        }}
      >
        {options.map((option) => (
          <option value={String(option.value)}>{option.label}</option>
        ))}
      </select>
      {hint && (
        <p id={`${id}-hint`} class="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
