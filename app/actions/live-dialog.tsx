import { CircleAlert, CloudOff } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { Skeleton } from "../ui/skeleton.tsx";

interface LiveDialogProps<Answer> {
  title: string;
  load: () => Promise<Answer>;
  wide?: boolean;
  onClose: () => void;
  children: (answer: Answer) => ComponentChildren;
}

/** A dialog for what only the server knows. Offline it says so, and fills in by itself later. */
export function LiveDialog<Answer>({ load, children, ...dialog }: LiveDialogProps<Answer>) {
  const { isOnline } = useAccount();
  const [outcome, setOutcome] = useState<{ answer: Answer } | { error: unknown }>();
  const [tries, setTries] = useState(0);
  const hasAnswer = outcome && "answer" in outcome;

  useEffect(() => {
    if (!isOnline || hasAnswer) return undefined;
    let isWanted = true;
    setOutcome(undefined);
    load().then(
      (answer) => isWanted && setOutcome({ answer }),
      (error: unknown) => isWanted && setOutcome({ error }),
    );
    return () => (isWanted = false);
  }, [isOnline, tries]);

  return (
    <Dialog {...dialog}>
      {hasAnswer ? (
        children(outcome.answer)
      ) : !isOnline ? (
        <EmptyState
          icon={CloudOff}
          tone="offline"
          title="This needs a connection"
          text="It is not kept on this device, and will appear here once you are online."
        />
      ) : outcome ? (
        <EmptyState
          icon={CircleAlert}
          tone="error"
          title="This could not be loaded"
          text={describeError(outcome.error)}
          action={<Button onClick={() => setTries(tries + 1)}>Try again</Button>}
        />
      ) : (
        <Skeleton rows={3} avatar />
      )}
    </Dialog>
  );
}
