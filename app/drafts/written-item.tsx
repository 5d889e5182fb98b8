import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { withoutPlaceholders } from "../../sw/model/attachments.ts";
import { ChannelBadge, channelName, ConversationLabel } from "../channels/conversation-label.tsx";
import { useRowKeys } from "../keyboard/rows.ts";
import { useAccount } from "../state/accounts.ts";
import type { DraftNarrow } from "./live-draft.ts";
import "./written-item.css";

const UPLOAD_LINK = /!?\[([^[\]\n]*)\]\(\/user_uploads\/[^\s)]*\)/g;

export function WrittenList({ children }: { children: ComponentChildren }) {
  const list = useRef<HTMLUListElement>(null);
  useRowKeys(list);
  return (
    <ul ref={list} class="written-list">
      {children}
    </ul>
  );
}

interface WrittenItemProps {
  /** Where it is to go, or a heading of its own. */
  to: DraftNarrow | string;
  markdown: string;
  /** Its time and state. */
  note: ComponentChildren;
  href?: string | undefined;
  onOpen?: (event: MouseEvent) => void;
  actions: ComponentChildren;
  children?: ComponentChildren;
}

/** A card for text that has not been sent: a draft, or something scheduled. */
export function WrittenItem({
  to,
  markdown,
  note,
  href,
  onOpen,
  actions,
  children,
}: WrittenItemProps) {
  const Main = href === undefined ? "div" : "a";
  return (
    <li class="written">
      <Main class="written-main" href={href} onClick={onOpen}>
        <span class="written-to">{typeof to === "string" ? to : <Recipient narrow={to} />}</span>
        <span class="written-text" dir="auto">
          {withoutPlaceholders(markdown).replace(UPLOAD_LINK, "$1")}
        </span>
        <span class="written-note">{note}</span>
      </Main>
      <div class="written-actions">{actions}</div>
      {children}
    </li>
  );
}

function Recipient({ narrow }: { narrow: DraftNarrow }) {
  const account = useAccount();
  if (narrow.kind !== "channel") return <ConversationLabel conversation={narrow} />;
  return (
    <span class="conversation-label">
      <ChannelBadge channel={account.channels.get(narrow.channelId)} />
      <bdi class="truncate">{channelName(account, narrow.channelId)}</bdi>
    </span>
  );
}
