import type { ComponentChildren } from "preact";
import { classes } from "./classes.ts";
import "./row.css";

interface RowProps {
  title: ComponentChildren;
  detail?: ComponentChildren;
  leading?: ComponentChildren;
  /** Part of the link: a badge, a time. */
  trailing?: ComponentChildren;
  /** Buttons of their own, beside the link. */
  actions?: ComponentChildren;
  href?: string;
  onClick?: (event: MouseEvent) => void;
  current?: boolean;
  unread?: boolean;
  muted?: boolean;
  /** Set when the row folds a section. */
  expanded?: boolean;
  as?: "li" | "div";
  class?: string;
}

/** A line of a list: a link with `href`, a button with `onClick` alone, otherwise plain. */
export function Row(props: RowProps) {
  const { as: Item = "li", href, onClick, current, unread, muted, detail, actions } = props;
  const main = {
    class: "row-main",
    onClick,
    "aria-current": current ? "page" : undefined,
  } as const;
  const body = (
    <>
      {props.leading}
      <span class="row-text">
        <span class="row-title truncate">{props.title}</span>
        {detail && <span class="row-detail truncate">{detail}</span>}
      </span>
      {props.trailing}
    </>
  );
  return (
    <Item
      class={classes(
        "row",
        current && "row-current",
        unread && "row-unread",
        muted && "row-muted",
        props.class,
      )}
    >
      {href !== undefined ? (
        <a href={href} {...main}>
          {body}
        </a>
      ) : onClick ? (
        <button type="button" aria-expanded={props.expanded} {...main}>
          {body}
        </button>
      ) : (
        <div class="row-main">{body}</div>
      )}
      {actions && <div class="row-actions">{actions}</div>}
    </Item>
  );
}
