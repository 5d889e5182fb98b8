import { Ellipsis } from "lucide-preact";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import "../ui/icon-button.css";
import { lazyAfterPaint } from "../ui/lazy.tsx";

import { mediaSignal } from "../ui/media.ts";

const canHover = mediaSignal("(hover: hover)");
const QuickTools = lazyAfterPaint(async () => (await import("./quick-tools.tsx")).QuickTools);

interface RowToolsProps {
  message: ShownMessage;
  /** The pointer or the focus is here. Otherwise nothing here shows, and little is built. */
  isActive: boolean;
  /** In a list only the selected row's are, or Tab would take hundreds of presses to leave it. */
  isTabbable: boolean;
  openMenu: (anchor: Element) => void;
}

export function RowTools({ message, isActive, isTabbable, openMenu }: RowToolsProps) {
  const tabIndex = isTabbable ? 0 : -1;
  return (
    <div class="message-tools">
      {isActive && canHover.value && <QuickTools message={message} tabIndex={tabIndex} />}
      <button
        type="button"
        class="icon-button"
        aria-label="More actions"
        aria-haspopup="menu"
        tabIndex={tabIndex}
        onClick={({ currentTarget }) => openMenu(currentTarget)}
      >
        {(isActive || !canHover.value) && <Ellipsis />}
      </button>
    </div>
  );
}
