import { signal } from "@preact/signals";
import { CloudOff } from "lucide-preact";
import { h, type ComponentType, type FunctionComponent, type VNode } from "preact";
import { Button } from "./button.tsx";
import { EmptyState } from "./empty-state.tsx";
import { afterFirstPaint } from "./first-paint.ts";

/**
 * A component whose code loads when it is first shown:
 * `lazy(async () => (await import("./settings.tsx")).Settings)`.
 */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  fallback: VNode | FunctionComponent<Props> | null = null,
) {
  const loaded = signal<ComponentType<Props> | "failed">();
  let loading: Promise<void> | undefined;

  function preload(): Promise<void> {
    return (loading ??= load().then(
      (component) => void (loaded.value = component),
      (error: unknown) => {
        console.error(error);
        loaded.value = "failed";
      },
    ));
  }

  function Lazy(props: Props) {
    void preload();
    if (loaded.value === "failed") return <LoadFailure />;
    if (loaded.value) return h(loaded.value, props);
    return typeof fallback === "function" ? fallback(props) : fallback;
  }

  return Object.assign(Lazy, { preload });
}

/** The same, for a part of the first view that its content must not wait for. */
export function lazyAfterPaint<Props extends object>(
  ...[load, fallback]: Parameters<typeof lazy<Props>>
) {
  return lazy(() => afterFirstPaint.then(load), fallback);
}

function LoadFailure() {
  return (
    <EmptyState
      icon={CloudOff}
      tone="offline"
      title="This part of Bulb did not load"
      text="Check your connection, then reload."
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    />
  );
}
