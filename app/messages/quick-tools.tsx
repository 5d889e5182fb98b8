import type { ShownMessage } from "../../sw/model/overlay.ts";
import { messageActions, type ActionId } from "../actions/message-actions.tsx";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";

const QUICK: ActionId[] = ["react", "quote", "edit", "star"];

/** The commonest actions, one click away where there is a pointer to hover with. */
export function QuickTools({ message, tabIndex }: { message: ShownMessage; tabIndex: number }) {
  const account = useAccount();
  // Looked up again at the click, since a quote takes whatever is selected by then.
  const find = (id: ActionId) => messageActions(account, message).find((each) => each.id === id);
  return (
    <span class="message-quick-tools">
      {messageActions(account, message).map(
        ({ id, icon, label }) =>
          icon &&
          QUICK.includes(id) && (
            <IconButton
              key={id}
              icon={icon}
              label={label}
              tabIndex={tabIndex}
              onClick={({ currentTarget }) => find(id)?.run(currentTarget)}
            />
          ),
      )}
    </span>
  );
}
