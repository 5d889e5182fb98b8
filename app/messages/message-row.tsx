import { Star } from "lucide-preact";
import { useState } from "preact/hooks";

import type { ShownMessage } from "../../sw/model/overlay.ts";
import { editingMessageId } from "../actions/editing.ts";
import type { MessageContext } from "../actions/message-actions.tsx";
import { Reactions } from "../actions/reactions.tsx";
import { PendingContent } from "../compose/pending-content.tsx";
import { Content } from "../content/content.tsx";
import type { Highlighter } from "../content/highlight.tsx";
import { userName } from "../people/user-name.ts";
import { useAccount } from "../state/accounts.ts";
import { preferences } from "../state/device.ts";
import { formatDateTime, formatTime } from "../ui/format.ts";
import { lazyAfterPaint } from "../ui/lazy.tsx";
import { contentHost } from "./content-host.ts";
import "./message-row.css";
import { RowTools } from "./row-tools.tsx";
import { Sender } from "./sender.tsx";
import { longPressHandlers } from "./long-press.ts";

const MessageEditor = lazyAfterPaint(
  async () => (await import("../actions/message-editor.tsx")).MessageEditor,
);
const Widget = lazyAfterPaint(
  async () => (await import("../widgets/widget.tsx")).Widget,
  () => <div data-unsized />,
);
const MessageRefusals = lazyAfterPaint(async () => (await import("./refusal.tsx")).MessageRefusals);

interface MessageRowProps {
  message: ShownMessage;
  highlight?: Highlighter;
  context?: MessageContext;
  /** False where it goes on from the same sender's message above. */
  isHead?: boolean;
  isUnread?: boolean;
  isSelected?: boolean;
  /** The address names it. */
  isLinked?: boolean;
  /** The server turned down something that the user did to it. */
  hasRefusal?: boolean;
}

export function MessageRow(props: MessageRowProps) {
  const { message, highlight, isHead = true, isUnread, isSelected, isLinked, hasRefusal } = props;
  const { id, senderId, conversation, pendingContent } = message;
  const account = useAccount();
  const [isRevealed, setRevealed] = useState(false);
  const [isActive, setActive] = useState(false);
  const isFolded = account.muting.mutedUserIds.has(senderId) && !isRevealed;
  const isEditing = editingMessageId.value === id;
  const isStarred = account.starredIds.has(id);
  const isMarked =
    isStarred || (pendingContent ?? message.editedAt ?? message.movedAt) !== undefined;
  const sentAt = message.timestamp * 1000;

  function openMenu(anchor: Element) {
    void import("../actions/message-actions.tsx").then(({ openMessageMenu }) =>
      openMessageMenu(anchor, account, message, props.context),
    );
  }
  const longPress = longPressHandlers(openMenu);

  function body() {
    if (isEditing) return <MessageEditor message={message} />;
    if (pendingContent !== undefined) return <PendingContent markdown={pendingContent} />;
    if (message.submessages.length > 0) return <Widget message={message} />;
    const me = message.isMeMessage ? userName(account, senderId, message.senderName) : undefined;
    return (
      <Content html={message.html} host={contentHost(account)} highlight={highlight} me={me} />
    );
  }

  return (
    <article
      class="message"
      tabIndex={isSelected ? 0 : -1}
      data-message-id={id}
      data-row={id}
      data-head={isHead || undefined}
      data-unread={isUnread || undefined}
      data-selected={isSelected || undefined}
      data-linked={isLinked || undefined}
      data-marked={isMarked || undefined}
      data-mention={isFolded ? undefined : message.mention}
      onPointerEnter={({ pointerType }) => setActive(pointerType !== "touch")}
      onPointerLeave={({ currentTarget }) => setActive(currentTarget.matches(":focus-within"))}
      onFocusIn={() => setActive(true)}
      {...(!isFolded && !isEditing && longPress)}
    >
      {isFolded ? (
        <p class="message-folded">
          Hidden, because you muted its sender.{" "}
          <button type="button" onClick={() => setRevealed(true)}>
            Reveal
          </button>
        </p>
      ) : (
        <>
          <Sender userId={senderId} name={message.senderName} isHead={isHead}>
            <a
              class="message-time"
              href={account.href(conversation, id)}
              tabIndex={-1}
              title={isActive ? formatDateTime(sentAt) : undefined}
            >
              <time dateTime={new Date(sentAt).toISOString()}>{formatTime(sentAt)}</time>
            </a>
          </Sender>
          <div class="message-body">
            {body()}
            <Reactions message={message} />
            {hasRefusal && <MessageRefusals messageId={id} />}
          </div>
          {isMarked && <Marks message={message} isStarred={isStarred} />}
          {!isEditing && (
            <RowTools
              message={message}
              isActive={isActive}
              isTabbable={isSelected !== false || !!preferences.value.areShortcutsOff}
              openMenu={openMenu}
            />
          )}
        </>
      )}
    </article>
  );
}

function Marks({ message, isStarred }: { message: ShownMessage; isStarred: boolean }) {
  const { editedAt, movedAt, pendingContent } = message;
  const changedAt = editedAt ?? movedAt;

  const change = editedAt === undefined ? "Moved" : "Edited";
  return (
    <div class="message-marks">
      {pendingContent === undefined ? (
        changedAt !== undefined && (
          <span title={`${change} ${formatDateTime(changedAt * 1000)}`}>{change}</span>
        )
      ) : (
        <span>Edit pending</span>
      )}
      {isStarred && <Star class="message-star" role="img" aria-label="Starred" />}
    </div>
  );
}
