import type { ComponentChildren } from "preact";
import "./empty-state.css";
import type { Icon } from "./icon.ts";

interface EmptyStateProps {
  icon: Icon;
  title: string;
  text?: ComponentChildren;
  action?: ComponentChildren;
  tone?: "empty" | "offline" | "error";
}

/** What a view shows in place of its content, with the next step. */
export function EmptyState({ icon: Glyph, title, text, action, tone = "empty" }: EmptyStateProps) {
  return (
    <div class="empty-state" data-tone={tone}>
      <span class="empty-state-icon">
        <Glyph />
      </span>
      <h2>{title}</h2>
      {text && <p>{text}</p>}
      {action && <div class="empty-state-action">{action}</div>}
    </div>
  );
}
