import { useMemo } from "preact/hooks";
import { htmlToText } from "../content/text.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";

/** No row is wide enough to show more. */
const MOST_CHARACTERS = 200;

const nameWidget = (text: string) =>
  text.replace(/^\/poll\b/, "Poll:").replace(/^\/todo\b/, "To-do list:");

/** A message on one line. Its sender is named unless the conversation leaves no doubt. */
export function Preview({ messageId }: { messageId: number }) {
  const account = useAccount();
  const message = useQuery(account, ["messages"], (tx) => tx.get("messages", messageId), [
    messageId,
  ]);
  const html = message?.html ?? "";
  const text = useMemo(() => html && htmlToText(html).slice(0, MOST_CHARACTERS), [html]);
  // The line keeps its height while the message is not on this device.
  if (!message) return "\u00a0";
  if (account.muting.mutedUserIds.has(message.senderId)) return <i>From a muted user</i>;
  const { conversation } = message;
  const isNamed = conversation.kind === "topic" || conversation.userIds.length > 1;
  const sender = message.senderId === account.selfId ? "You" : isNamed && message.senderName;
  return (
    <>
      {sender && (
        <>
          <bdi>{sender}</bdi>
          {": "}
        </>
      )}
      <bdi>{message.submessages.length > 0 ? nameWidget(text) : text}</bdi>
    </>
  );
}
