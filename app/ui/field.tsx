import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useId } from "preact/hooks";
import { classes } from "./classes.ts";
import "./field.css";

type FieldProps = InputHTMLAttributes & {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  error?: ComponentChildren;
  class?: string;
};

/** A labelled input. Other props, `ref` included, go to the input. */
export function Field({ label, hideLabel, hint, error, class: className, ...input }: FieldProps) {
  const id = useId();
  return (
    <div class={classes("field", className)}>
      <label for={id} class={hideLabel ? "visually-hidden" : "field-label"}>
        {label}
      </label>
      <input
        id={id}
        class="input"
        aria-invalid={error ? true : undefined}
        aria-describedby={classes(!!error && `${id}-error`, !!hint && `${id}-hint`) || undefined}
        {...input}
      />
      {error && (
        <p id={`${id}-error`} class="field-error" role="alert">
          {error}
        </p>
      )}
      {hint && (
        <p id={`${id}-hint`} class="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
