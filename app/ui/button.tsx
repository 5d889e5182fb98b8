import type { ButtonHTMLAttributes } from "preact";
import "./button.css";
import { classes } from "./classes.ts";
import type { Icon } from "./icon.ts";
import { Spinner } from "./spinner.tsx";

export interface ButtonProps extends Omit<ButtonHTMLAttributes, "role"> {
  variant?: "primary" | "secondary" | "ghost" | "danger";
  icon?: Icon | undefined;
  /** Shows a spinner and ignores presses. Unlike `disabled`, it keeps the focus. */
  busy?: boolean;
  small?: boolean;
  /** Fills the width of its container. */
  block?: boolean;
  class?: string;
}

export function Button(props: ButtonProps) {
  const { variant = "secondary", icon: Glyph, busy, small, block, children, ...rest } = props;
  return (
    <button
      type="button"
      {...rest}
      {...(busy && { "aria-disabled": true, onClick: (event: Event) => event.preventDefault() })}
      class={classes(
        `button button-${variant}`,
        small && "button-small",
        block && "button-block",
        props.class,
      )}
    >
      {busy ? <Spinner /> : Glyph && <Glyph />}
      {children}
    </button>
  );
}
