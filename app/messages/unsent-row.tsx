import { Check, Clock } from "lucide-preact";
import type { Intent } from "../../sw/model/intents.ts";
import { PendingContent } from "../compose/pending-content.tsx";
import { useAccount } from "../state/accounts.ts";
import { formatTime } from "../ui/format.ts";
import { Refusal } from "./refusal.tsx";
import { Sender } from "./sender.tsx";
import { editUnsent, takeBack } from "./unsent-actions.ts";
import "./unsent-row.css";

/** A message of the user's own, from Send until the server's copy takes its place. */
export function UnsentRow({
  intent,
  isHead,
}: {
  intent: Intent & Intent<"send">;
  isHead: boolean;
}) {
  const account = useAccount();
  const { state, action, resultId, createdAt } = intent;
  // Online it is gone in a moment, and buttons that came and went would only shake the list.
  const isHeldUp = state === "waiting" && (!account.isOnline || Date.now() - createdAt > 1000);
  const label = {
    waiting: "Sending",
    sending: account.isOnline ? "Sending" : "To be checked",
    done: "Sent",
  };
  return (
    <article
      class="message"
      data-message-id={resultId}
      data-head={isHead || undefined}
      data-state={state}
    >
      <Sender userId={account.selfId} name={account.self.full_name} isHead={isHead}>
        <span class="message-time">{formatTime(createdAt)}</span>
      </Sender>
      <div class="message-body">
        <PendingContent markdown={action.content} />
        {state === "refused" && <Refusal intent={intent} />}
        {isHeldUp && (
          <div class="unsent-actions">
            <span>
              <Clock /> {account.isOnline ? "Waiting its turn" : "Waiting for a connection"}
            </span>
            <button type="button" onClick={() => void editUnsent(intent)}>
              Edit
            </button>
            <button type="button" onClick={() => void takeBack(account, intent)}>
              Take back
            </button>
          </div>
        )}
      </div>
      {state !== "refused" && !isHeldUp && (
        <div class="message-marks">
          {label[state]}
          {state === "done" ? <Check /> : <Clock />}
        </div>
      )}
    </article>
  );
}
