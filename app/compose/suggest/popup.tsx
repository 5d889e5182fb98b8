import { useLayoutEffect, useRef } from "preact/hooks";
import { announce } from "../../ui/announce.ts";
import { isComposing } from "../../ui/composing.ts";
import { useListener } from "../use-listener.ts";
import { useOptions, type Option } from "./options.tsx";

interface PopupProps {
  field: HTMLElement;
  options: readonly Option[];
  query: string;
  /** -1 leaves Enter to the field until the user has chosen with the arrows. */
  first?: number;
  onDismiss: () => void;
}

const GAP = 6;
const MAX_WIDTH = 448;

/** Suggestions beside a text field, which stays a plain textbox to whatever looks for one. */
export function Popup({ field, options, query, first, onDismiss }: PopupProps) {
  const { list, listId, activeId, onKeyDown } = useOptions(options, query, first);
  const popup = useRef<HTMLDivElement>(null);

  useListener(field, "blur", onDismiss);
  useListener(field, "keydown", (event) => {
    if (list && event.key === "Escape" && !isComposing(event)) {
      event.preventDefault();
      event.stopPropagation();
      onDismiss();
    } else onKeyDown(event, ["Enter", "Tab"]);
  });

  useLayoutEffect(() => {
    if (!listId) return undefined;
    field.setAttribute("aria-controls", listId);
    if (activeId) field.setAttribute("aria-activedescendant", activeId);
    else announce("Suggestions are listed. Use the arrow keys to choose one.");
    return () => {
      field.removeAttribute("aria-controls");
      field.removeAttribute("aria-activedescendant");
    };
  }, [field, listId, activeId]);

  useLayoutEffect(() => {
    if (popup.current) placeBeside(popup.current, field.parentElement ?? field);
  });

  return list ? (
    <div ref={popup} class="options-popup" popover="manual">
      {list}
    </div>
  ) : null;
}

function placeBeside(popup: HTMLElement, anchor: HTMLElement): void {
  // In the top layer, no scrolling list or dialog can clip it.
  if ("showPopover" in popup && !popup.matches(":popover-open")) popup.showPopover();
  const { top, bottom, left, width } = anchor.getBoundingClientRect();
  const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
  const [above, below] = [top - offsetTop, offsetTop + height - bottom];
  Object.assign(popup.style, {
    left: `${left}px`,
    width: `${Math.min(width, MAX_WIDTH)}px`,
    top: `${above > below ? top - GAP : bottom + GAP}px`,
    translate: above > below ? "0 -100%" : "none",
    maxHeight: `${Math.max(above, below) - 2 * GAP}px`,
  });
}
