import { useMemo } from "preact/hooks";
import type { Message } from "../../sw/model/message.ts";
import { isFrozen } from "../../sw/model/permissions.ts";
import { foldWidget, type WidgetEntry } from "../../sw/model/widgets.ts";
import { Content } from "../content/content.tsx";
import { contentHost } from "../messages/content-host.ts";
import { useAccount } from "../state/accounts.ts";
import { tryAct } from "../state/try-write.ts";
import { PollView } from "./poll.tsx";
import { TodoView } from "./todo.tsx";
import { WidgetId } from "./use-line.ts";
import "./widget.css";

/** The body of a message that has submessages: a poll, a to-do list, or else its own text. */
export function Widget({ message }: { message: Message }) {
  const account = useAccount();
  const { id: messageId, conversation, submessages } = message;
  const state = useMemo(() => foldWidget(message, account.selfId), [submessages, account]);
  if (!state) return <Content html={message.html} host={contentHost(account)} />;

  const controls = {
    isOpen: !isFrozen(account, conversation),
    isAuthor: message.senderId === account.selfId,
    send: (entry: WidgetEntry) =>
      tryAct(account, {
        kind: "submessage",
        messageId,
        conversation,
        content: JSON.stringify(entry),
      }),
  };
  return (
    <div class="widget">
      <WidgetId.Provider value={messageId}>
        {state.kind === "poll" ? (
          <PollView poll={state} {...controls} />
        ) : (
          <TodoView list={state} {...controls} />
        )}
      </WidgetId.Provider>
    </div>
  );
}
