import { CircleCheck, CloudOff, Send } from "lucide-preact";
import { useId, useRef } from "preact/hooks";
import type { Intent } from "../../sw/model/intents.ts";
import { useRowKeys } from "../keyboard/rows.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { Notice } from "../ui/notice.tsx";
import { ExportButton } from "./export-button.tsx";
import { OutboxItem } from "./outbox-item.tsx";
import "./outbox.css";

export function OutboxView() {
  const account = useAccount();
  const list = useRef<HTMLDivElement>(null);
  useRowKeys(list);
  const inState = (state: Intent["state"]) => account.intents.filter((it) => it.state === state);
  const [refused, sending, waiting] = [inState("refused"), inState("sending"), inState("waiting")];
  const isEmpty = refused.length + sending.length + waiting.length === 0;
  return (
    <>
      <ViewHeader
        title="Outbox"
        icon={Send}
        actions={!isEmpty && <ExportButton account={account} />}
      />
      {isEmpty ? (
        <EmptyState
          icon={CircleCheck}
          title="Nothing is waiting"
          text="What you do without a connection waits here until it has reached the server."
        />
      ) : (
        <div ref={list} class="outbox" tabIndex={0} role="group" aria-label="Changes">
          {!account.isOnline && waiting.length > 0 && (
            <Notice icon={CloudOff}>
              {account.status.state === "needs-login"
                ? "What waits is saved on this device, and goes once you have logged in again."
                : "What waits is saved on this device, and goes as soon as the server answers."}
            </Notice>
          )}
          <Group title="Refused" intents={refused} />
          <Group
            title="Being checked"
            hint="These may have reached the server. Bulb makes sure before it tries again, so that nothing happens twice."
            intents={sending}
          />
          <Group title="Waiting" intents={waiting} />
        </div>
      )}
    </>
  );
}

function Group({ title, hint, intents }: { title: string; hint?: string; intents: Intent[] }) {
  const id = useId();
  if (intents.length === 0) return null;
  return (
    <section class="outbox-group" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {hint && <p class="outbox-hint">{hint}</p>}
      <ul>
        {intents.map((intent) => (
          <OutboxItem key={intent.id} intent={intent} />
        ))}
      </ul>
    </section>
  );
}
