import { Copy, Pencil, Trash2 } from "lucide-preact";
import { keyFromNarrow, topicNarrow } from "../../sw/model/narrow.ts";
import { strip } from "../../sw/model/text.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import type { Draft, UnsavedEdit } from "../../sw/store/schema.ts";
import { editingMessageId, resumedMessageId } from "../actions/editing.ts";
import { conversationTitle } from "../channels/conversation-label.tsx";
import { focusWanted } from "../compose/focus.ts";
import { isPlainClick } from "../ui/plain-click.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { tryWrite } from "../state/try-write.ts";
import { useQuery } from "../state/use-query.ts";
import { copy } from "../ui/clipboard.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatRecent } from "../ui/format.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { toast } from "../ui/overlays.tsx";
import { WrittenItem, WrittenList } from "./written-item.tsx";

export function DraftsView() {
  const account = useAccount();
  const drafts = [...account.drafts.values()].sort((a, b) => b.savedAt - a.savedAt);
  const edits = [...account.edits.values()];
  const isSynced = account.settings.enable_drafts_synchronization;
  return (
    <>
      <ViewHeader
        title="Drafts"
        icon={Pencil}
        subtitle={isSynced ? "Synced with the server" : "Saved on this device only"}
      />
      {drafts.length + edits.length === 0 ? (
        <EmptyState
          icon={Pencil}
          title="No drafts"
          text="Whatever you type and do not send waits here."
        />
      ) : (
        <WrittenList>
          {edits.map((edit) => (
            <EditItem key={edit.messageId} edit={edit} />
          ))}
          {drafts.map((draft) => (
            <DraftItem key={keyFromNarrow(draft.narrow)} draft={draft} />
          ))}
        </WrittenList>
      )}
    </>
  );
}

/** An edit is finished or given up in its message's own editor, to which this leads. */
function EditItem({ edit }: { edit: UnsavedEdit }) {
  const account = useAccount();
  const { messageId, content } = edit;
  // Its message may have moved since.
  const { conversation } =
    useQuery(account, ["messages"], (tx) => tx.get("messages", messageId), [messageId]) ?? edit;
  return (
    <WrittenItem
      to={conversation}
      markdown={content}
      note="An unfinished edit, on this device only"
      href={account.href(conversation, messageId)}
      onOpen={(event) =>
        isPlainClick(event) && (editingMessageId.value = resumedMessageId.value = messageId)
      }
      actions={
        <IconButton
          icon={Copy}
          label="Copy edit"
          onClick={() => void copy(content, "Edit copied")}
        />
      }
    />
  );
}

function DraftItem({ draft }: { draft: Draft }) {
  const account = useAccount();
  const { narrow, topic, content, savedAt, movedFrom } = draft;
  const hasTopic = narrow.kind !== "direct" && strip(topic) !== "";
  const moved = movedFrom ? ` · Moved from ${conversationTitle(account, movedFrom)}` : "";

  return (
    <WrittenItem
      to={hasTopic ? topicNarrow(narrow.channelId, topic) : narrow}
      markdown={content}
      note={formatRecent(savedAt) + moved}
      href={account.href(narrow)}
      onOpen={(event) => isPlainClick(event) && (focusWanted.value = keyFromNarrow(narrow))}
      actions={
        <>
          <IconButton
            icon={Copy}
            label="Copy draft"
            onClick={() => void copy(content, "Draft copied")}
          />
          <IconButton
            icon={Trash2}
            label="Discard draft"
            onClick={() =>
              void tryWrite(discard(account, draft), "The draft could not be discarded.")
            }
          />
        </>
      }
    />
  );
}

async function discard(account: AccountState, { narrow }: Draft): Promise<void> {
  const key = keyFromNarrow(narrow);
  const discarded = await account.write(async (tx) => {
    const draft = await tx.get("drafts", key);
    tx.delete("drafts", key);
    return draft;
  });
  if (!discarded) return;
  const undo = () =>
    tryWrite(
      account.write((tx) => mergeIntoDraft(tx, discarded)),
      "The draft could not be restored.",
    );
  toast("Draft discarded.", { action: { label: "Undo", run: () => void undo() }, holdsText: true });
}
