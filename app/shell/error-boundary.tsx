import { TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useErrorBoundary, useRef } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { hash } from "../state/location.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { ViewHeader } from "./view-header.tsx";

/** Keeps a fault in one view from blanking the app. Going elsewhere clears it. */
export function ErrorBoundary({ children }: { children: ComponentChildren }) {
  const failedAt = useRef<string>(undefined);
  const boundary = useErrorBoundary((thrown) => {
    failedAt.current = hash.peek();
    reportError(thrown);
  });
  const [error, reset] = boundary as [unknown, () => void];
  if (error === undefined) return children;
  if (hash.value !== failedAt.current) {
    reset();
    return null;
  }
  return (
    <>
      <ViewHeader title="Something went wrong" />
      <EmptyState
        icon={TriangleAlert}
        tone="error"
        title="Bulb could not show this"
        text={
          <span role="alert">Your drafts and unsent messages are safe. {describeError(error)}</span>
        }
        action={
          <>
            <Button variant="primary" onClick={reset}>
              Try again
            </Button>
            <Button onClick={() => location.reload()}>Reload</Button>
          </>
        }
      />
    </>
  );
}
