import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import "./switch.css";
import { useChoice, type OnChoice } from "./use-choice.ts";

interface SwitchProps {
  label: string;
  hint?: ComponentChildren;
  checked: boolean;
  disabled?: boolean;
  onChange: OnChoice<boolean>;
}

export function Switch({ label, hint, checked, disabled, onChange }: SwitchProps) {
  const id = useId();
  const [isOn, choose] = useChoice(checked, onChange);
  return (
    <div class="switch">
      <div>
        <label for={id}>{label}</label>
        {hint && <p id={`${id}-hint`}>{hint}</p>}
      </div>
      <input
        id={id}
        type="checkbox"
        role="switch"
        checked={isOn}
        disabled={disabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => choose(event.currentTarget.checked)}
      />
    </div>
  );
}
