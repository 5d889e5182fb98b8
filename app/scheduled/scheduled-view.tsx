import { CalendarClock, Pencil, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { SECOND } from "../../sw/model/clock.ts";
import { ALL } from "../../sw/model/narrow.ts";
import { openCompose } from "../compose/add-to-draft.ts";
import { htmlToText } from "../content/text.ts";
import { WrittenItem, WrittenList } from "../drafts/written-item.tsx";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { tryWrite } from "../state/try-write.ts";
import { useQuery } from "../state/use-query.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatDateTime } from "../ui/format.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { toast } from "../ui/overlays.tsx";
import { cancelReminder, cancelScheduled } from "./changes.ts";
import { EditDialog } from "./edit-dialog.tsx";
import {
  messageEntries,
  reminderEntries,
  type Entry,
  type MessageEntry,
  type ReminderEntry,
} from "./entries.ts";

const NOT_CANCELLED = "That could not be cancelled.";

const keyOf = ({ serverId, intent }: Entry) => serverId ?? intent?.id;

export function ScheduledView() {
  const { stored, intents, selfId } = useAccount();
  const messages = messageEntries(stored.scheduled.value ?? [], intents, selfId);
  const reminders = reminderEntries(stored.reminders.value ?? [], intents);
  const [opened, setOpened] = useState<MessageEntry>();
  // An entry may reach the server, and so get its id, while it is being edited.
  const edited = opened && (messages.find((entry) => isSameEntry(entry, opened)) ?? opened);
  return (
    <>
      <ViewHeader title="Scheduled" icon={CalendarClock} />
      {messages.length + reminders.length === 0 ? (
        <EmptyState
          icon={CalendarClock}
          title="Nothing is scheduled"
          text="Write a message, and choose “Send later” in the menu beside it."
        />
      ) : (
        <WrittenList>
          {messages.map((entry) => (
            <MessageItem key={keyOf(entry)} entry={entry} onEdit={() => setOpened(entry)} />
          ))}
          {reminders.map((entry) => (
            <ReminderItem key={`reminder:${keyOf(entry) ?? ""}`} entry={entry} />
          ))}
        </WrittenList>
      )}
      {edited && <EditDialog entry={edited} onClose={() => setOpened(undefined)} />}
    </>
  );
}

function isSameEntry(present: MessageEntry, earlier: MessageEntry): boolean {
  if (earlier.serverId !== undefined) return present.serverId === earlier.serverId;
  return present.deliverAt === earlier.deliverAt && present.content === earlier.content;
}

function noteOf({ deliverAt, intent }: Entry): string {
  const isPending = intent?.state === "waiting" || intent?.state === "sending";
  return formatDateTime(deliverAt * SECOND) + (isPending ? " · Waiting to reach the server" : "");
}

function Failure({ entry: { hasFailed, intent } }: { entry: Entry }) {
  if (intent?.refusal)
    return <Notice tone="error">{`The server refused this: ${intent.refusal.reason}`}</Notice>;
  return hasFailed ? (
    <Notice tone="error">The server could not deliver this at its time.</Notice>
  ) : null;
}

function MessageItem({ entry, onEdit }: { entry: MessageEntry; onEdit: () => void }) {
  const account = useAccount();
  const { conversation, content } = entry;
  async function cancel(): Promise<void> {
    const cancelling = account.write((tx) => cancelScheduled(tx, entry));
    if (!(await tryWrite(cancelling, NOT_CANCELLED))) return;
    const isStillDue = entry.serverId !== undefined && !account.isOnline;
    const outcome = isStillDue
      ? "It still goes unless Bulb connects before its time."
      : "Cancelled.";
    toast(`${outcome} The text is now a draft.`, {
      action: { label: "Open", run: () => openCompose(account, conversation) },
    });
  }
  const actions = (
    <>
      <IconButton icon={Pencil} label="Edit" onClick={onEdit} />
      <IconButton icon={X} label="Unschedule" onClick={() => void cancel()} />
    </>
  );
  return (
    <WrittenItem
      to={conversation}
      markdown={content}
      note={noteOf(entry)}
      href={account.href(conversation)}
      actions={actions}
    >
      <Failure entry={entry} />
    </WrittenItem>
  );
}

function ReminderItem({ entry }: { entry: ReminderEntry }) {
  const account = useAccount();
  const message = useQuery(account, ["messages"], (tx) => tx.get("messages", entry.messageId), [
    entry.messageId,
  ]);
  const cancel = () =>
    tryWrite(
      account.write((tx) => cancelReminder(tx, entry)),
      NOT_CANCELLED,
    );
  const about = message && `${message.senderName}: ${htmlToText(message.html)}`;
  return (
    <WrittenItem
      to="Reminder"
      markdown={
        entry.html === undefined
          ? [entry.content, about].filter(Boolean).join("\n")
          : htmlToText(entry.html)
      }
      note={noteOf(entry)}
      href={account.href(message?.conversation ?? ALL, entry.messageId)}
      actions={<IconButton icon={X} label="Cancel reminder" onClick={() => void cancel()} />}
    >
      <Failure entry={entry} />
    </WrittenItem>
  );
}
