import type { ButtonHTMLAttributes } from "preact";
import { classes } from "./classes.ts";
import "./icon-button.css";
import type { Icon } from "./icon.ts";

interface IconButtonProps extends Omit<ButtonHTMLAttributes, "role"> {
  icon: Icon;
  /** The accessible name and the tooltip. */
  label: string;
  variant?: "plain" | "primary";
  class?: string;
}

export function IconButton({ icon: Glyph, label, variant, ...rest }: IconButtonProps) {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      {...rest}
      class={classes("icon-button", variant === "primary" && "icon-button-primary", rest.class)}
    >
      <Glyph />
    </button>
  );
}
