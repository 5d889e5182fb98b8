import "./badge.css";
import { classes } from "./classes.ts";
import { formatNumber } from "./format-number.ts";

interface BadgeProps {
  count: number;
  /** Some of what is counted mentions the user. */
  mention?: boolean;
  muted?: boolean;
  /** What is counted, for screen readers. */
  label?: string;
}

const MOST_SHOWN = 999;

/** A count. Zero shows nothing. */
export function Badge({ count, mention, muted, label = "unread" }: BadgeProps) {
  if (count <= 0) return null;
  return (
    <span class={classes("badge", mention ? "badge-mention" : muted && "badge-muted")}>
      {mention && <span aria-hidden="true">@</span>}
      {count > MOST_SHOWN ? `${formatNumber(MOST_SHOWN)}+` : formatNumber(count)}
      <span class="visually-hidden">{` ${label}${mention ? ", mentions you" : ""}`}</span>
    </span>
  );
}
