import { isKind, type Action, type Intent } from "../../sw/model/intents.ts";
import { RETRY_LABELS } from "../outbox/retry-labels.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { editUnsent, retry, takeBack } from "./unsent-actions.ts";
import "./unsent-row.css";

const FAILURES: Partial<Record<Action["kind"], string>> = {
  send: "Not sent.",
  edit: "Your edit was not saved.",
  delete: "Not deleted.",
  move: "Not moved.",
  react: "Your reaction was not saved.",
  star: "The star was not saved.",
  remind: "The reminder was not set.",
};

/** Why the server turned an action down, and what the user can do about it. */
export function Refusal({ intent }: { intent: Intent }) {
  const account = useAccount();
  const { action, refusal } = intent;
  return (
    <div class="message-refusal" data-refusal={intent.id}>
      <p role="alert">
        <strong>{FAILURES[action.kind] ?? "Your change was not saved."}</strong> {refusal?.reason}
      </p>
      {action.kind === "edit" && <blockquote dir="auto">{action.content}</blockquote>}
      <div class="message-refusal-actions">
        {(isKind(intent, "send") || isKind(intent, "edit")) && (
          <Button small onClick={() => void editUnsent(intent)}>
            Edit
          </Button>
        )}
        <Button small onClick={() => void retry(account, intent)}>
          {RETRY_LABELS[refusal?.cause ?? "server"]}
        </Button>
        <Button small onClick={() => void takeBack(account, intent)}>
          Discard
        </Button>
      </div>
    </div>
  );
}

export function MessageRefusals({ messageId }: { messageId: number }) {
  return useAccount()
    .intents.filter(
      ({ state, action }) =>
        state === "refused" && "messageId" in action && action.messageId === messageId,
    )
    .map((intent) => <Refusal key={intent.id} intent={intent} />);
}
