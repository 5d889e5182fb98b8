import { CheckCheck } from "lucide-preact";
import "../ui/button.css";
import { EmptyState } from "../ui/empty-state.tsx";

/** An empty Inbox. Without a connection it speaks only for what this device has. */
export function CaughtUp({ isCurrent, text }: { isCurrent: boolean; text?: string | undefined }) {
  const usual = isCurrent
    ? "New messages will be waiting for you here."
    : "You have read all that reached this device. Anything newer arrives once Bulb connects.";
  return (
    <EmptyState
      icon={CheckCheck}
      title="You are all caught up"
      text={text ?? usual}
      action={
        <a class="button button-secondary" href="#recent">
          See what was said lately
        </a>
      }
    />
  );
}
