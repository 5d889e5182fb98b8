import type { ShownMessage } from "../../sw/model/overlay.ts";
import { Content } from "../content/content.tsx";
import type { Highlighter } from "../content/highlight.tsx";
import { useAccount } from "../state/accounts.ts";
import { contentHost } from "./content-host.ts";

export function MessageRow({
  message,
  highlight,
}: {
  message: ShownMessage;
  highlight?: Highlighter;
}) {
  return (
    <article data-message-id={message.id}>
      <strong>{message.senderName}</strong>
      <Content html={message.html} host={contentHost(useAccount())} highlight={highlight} />
    </article>
  );
}
