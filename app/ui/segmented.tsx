import { useId } from "preact/hooks";
import "./field.css";
import "./segmented.css";
import type { ChoiceProps } from "./select.tsx";
import { useChoice } from "./use-choice.ts";

/** One choice of a few, all in view. */
export function Segmented<Value>(props: ChoiceProps<Value>) {
  const { label, hideLabel, hint, options, disabled } = props;
  const [value, choose] = useChoice(props.value, props.onChange);
  const id = useId();
  return (
    <div class="field" role="radiogroup" aria-labelledby={id}>
      <span id={id} class={hideLabel ? "visually-hidden" : "field-label"}>
        {label}
      </span>
      <div class="segmented">
        {options.map((option) => (
          <label>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              disabled={disabled}
              onChange={() => choose(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      {hint && <p class="field-hint">{hint}</p>}
    </div>
  );
}
