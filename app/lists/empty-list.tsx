import { CloudOff } from "lucide-preact";
import type { ComponentProps } from "preact";
import { useAccount } from "../state/accounts.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { Skeleton } from "../ui/skeleton.tsx";

/** For a list that history fills. It says that there is nothing only when that is known. */
export function EmptyList(props: ComponentProps<typeof EmptyState>) {
  const { state } = useAccount().status;
  if (state === "current") return <EmptyState {...props} />;
  if (state === "connecting" || state === "updating") return <Skeleton />;
  return (
    <EmptyState
      icon={CloudOff}
      tone="offline"
      title="Nothing on this device yet"
      text="This list fills in once Bulb is connected."
      action={props.action}
    />
  );
}
