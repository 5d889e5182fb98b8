import { Ellipsis } from "lucide-preact";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { lazy } from "../ui/lazy.tsx";

const QuickTools = lazy(async () => (await import("./quick-tools.tsx")).QuickTools);

interface RowToolsProps {
  message: ShownMessage;
  /** The pointer or the focus is here. Otherwise the row spares itself all but the menu. */
  isActive: boolean;
  /** In a list only the selected row's are, or Tab would take hundreds of presses to leave it. */
  isTabbable: boolean;
  openMenu: (anchor: Element) => void;
}

export function RowTools({ message, isActive, isTabbable, openMenu }: RowToolsProps) {
  const tabIndex = isTabbable ? 0 : -1;
  return (
    <div class="message-tools">
      {isActive && <QuickTools message={message} tabIndex={tabIndex} />}
      <IconButton
        icon={Ellipsis}
        label="More actions"
        aria-haspopup="menu"
        tabIndex={tabIndex}
        onClick={({ currentTarget }) => openMenu(currentTarget)}
      />
    </div>
  );
}
