import { Pencil, SmilePlus, Star } from "lucide-preact";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import { canEdit } from "../../sw/model/permissions.ts";
import { tryAct } from "../actions/act.ts";
import { editingMessageId } from "../actions/editing.ts";
import { pickReaction } from "../actions/react.ts";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";

/** The commonest actions, one click away where there is a pointer to hover with. */
export function QuickTools({ message, tabIndex }: { message: ShownMessage; tabIndex: number }) {
  const account = useAccount();
  const isStarred = account.starredIds.has(message.id);
  return (
    <span class="message-quick-tools">
      <IconButton
        icon={SmilePlus}
        label="React"
        tabIndex={tabIndex}
        onClick={({ currentTarget }) => void pickReaction(account, message, currentTarget)}
      />
      {canEdit(account, message) && (
        <IconButton
          icon={Pencil}
          label="Edit"
          tabIndex={tabIndex}
          onClick={() => (editingMessageId.value = message.id)}
        />
      )}
      <IconButton
        icon={Star}
        label={isStarred ? "Unstar" : "Star"}
        class={isStarred ? "message-star" : undefined}
        tabIndex={tabIndex}
        onClick={() =>
          void tryAct(account, { kind: "star", messageId: message.id, isOn: !isStarred })
        }
      />
    </span>
  );
}
