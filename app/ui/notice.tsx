import type { ComponentChildren } from "preact";
import { classes } from "./classes.ts";
import type { Icon } from "./icon.ts";
import "./notice.css";

interface NoticeProps {
  /** An error is an alert; the others are announced politely. */
  tone?: "quiet" | "info" | "warning" | "error" | "success";
  icon?: Icon;
  action?: ComponentChildren;
  /** A thin line across its container, in place of a rounded box. */
  line?: boolean;
  children: ComponentChildren;
}

export function Notice({ tone = "quiet", icon: Glyph, action, line, children }: NoticeProps) {
  return (
    <div class={classes("notice", line && "notice-line")} data-tone={tone}>
      {Glyph && <Glyph />}
      <div class="notice-text" role={tone === "error" ? "alert" : "status"}>
        {children}
      </div>
      {action}
    </div>
  );
}
