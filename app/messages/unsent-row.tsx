import { Check, Clock } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { isChangeable, type Intent } from "../../sw/model/intents.ts";
import { PendingContent } from "../compose/pending-content.tsx";
import { focusedRow } from "../keyboard/rows.ts";
import { useShortcuts } from "../keyboard/use-shortcuts.ts";
import { useAccount } from "../state/accounts.ts";
import { formatTime } from "../ui/format.ts";
import { toast } from "../ui/overlays.tsx";
import { messageKeys } from "./message-keys.ts";
import { Refusal } from "./refusal.tsx";
import { Sender } from "./sender.tsx";
import { editUnsent, takeBack } from "./unsent-actions.ts";
import "./unsent-row.css";

/** Online a message is gone sooner, and buttons that came and went would only shake the list. */
const PROMPT_MS = 1000;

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
  const [isLate, setLate] = useState(Date.now() - createdAt > PROMPT_MS);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), PROMPT_MS);
    return () => clearTimeout(timer);
  }, []);
  const row = useRef<HTMLElement>(null);
  useShortcuts(
    messageKeys((key) => {
      if (key === "r" || focusedRow(row.current?.parentElement ?? null) !== row.current)
        return false;
      if (key === "e" && isChangeable(intent)) void editUnsent(intent);
      else if (key === "Delete") void takeBack(account, intent);
      else toast(`This message ${state === "refused" ? "was not sent" : "is still on its way"}.`);
      return true;
    }),
  );
  const isHeldUp = state === "waiting" && (!account.isOnline || isLate);
  const label = {
    waiting: "Sending",
    sending: account.isOnline ? "Sending" : "To be checked",
    done: "Sent",
  };
  return (
    <article
      ref={row}
      class="message"
      tabIndex={-1}
      data-message-id={resultId}
      data-head={isHead || undefined}
      data-state={state}
      data-marked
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
