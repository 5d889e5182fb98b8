import { Check } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { classes } from "./classes.ts";
import "./dialog.css";
import type { Icon } from "./icon.ts";
import { isWide } from "./media.ts";
import "./menu.css";
import { useModal } from "./use-modal.ts";

export interface MenuItem {
  label: string;
  icon?: Icon;
  /** Runs once the menu has closed. */
  run: () => unknown;
  danger?: boolean;
  /** The key that does the same outside the menu. */
  shortcut?: string;
  /** Set on each of a group of alternatives. */
  checked?: boolean;
}

/** Absent entries are left out, so that `allowed && item` can be listed. */
export type MenuItems = readonly (MenuItem | "separator" | false | null | undefined)[];
export type MenuAnchor = Element | { x: number; y: number };

export interface MenuOptions {
  /** The accessible name, and the heading of the action sheet. */
  title?: string;
  /** Shown above the items: quick reactions, say. */
  header?: (close: () => void) => ComponentChildren;
}

interface MenuProps extends MenuOptions {
  anchor: MenuAnchor;
  items: MenuItems;
  onClose: () => void;
}

const MARGIN = 8;

/** Puts the menu under its anchor, or over it when there is no room, and always on screen. */
export function place(menu: HTMLElement, anchor: MenuAnchor): void {
  const box = anchor instanceof Element ? anchor.getBoundingClientRect() : DOMRect.fromRect(anchor);
  const { offsetWidth: width, offsetHeight: height } = menu;
  const left = box.left + width + MARGIN > innerWidth * 0.75 ? box.right - width : box.left;
  const top = box.bottom + height + MARGIN > innerHeight ? box.top - height - 4 : box.bottom + 4;
  const within = (start: number, room: number) => Math.max(MARGIN, Math.min(start, room - MARGIN));
  menu.style.setProperty("--left", `${within(left, innerWidth - width)}px`);
  menu.style.setProperty("--top", `${within(top, innerHeight - height)}px`);
}

/** Arrows, Home, End and an item's first letter move the focus. */
function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  const index = buttons.findIndex((button) => button === document.activeElement);
  const following = [...buttons.slice(index + 1), ...buttons.slice(0, index)];
  const target =
    new Map([
      ["ArrowDown", following[0]],
      ["ArrowUp", following.at(-1)],
      ["Home", buttons[0]],
      ["End", buttons.at(-1)],
    ]).get(event.key) ??
    following.find((button) => button.textContent[0]?.toLowerCase() === event.key);
  if (!target) return;
  event.preventDefault();
  target.focus();
}

export function Menu({ anchor, items, title, header, onClose }: MenuProps) {
  const modal = useModal(onClose);
  useLayoutEffect(() => {
    if (modal.ref.current) place(modal.ref.current, anchor);
  }, [isWide.value]);

  const present = items.filter((item) => !!item);
  const first = present.find((item) => item !== "separator");
  const name = title ?? "Actions";
  return (
    <dialog {...modal} class="dialog menu" aria-label={name}>
      <div class="dialog-frame">
        {title && <p class="menu-title">{title}</p>}
        {header?.(onClose)}
        <div class="menu-items" role="menu" aria-label={name} onKeyDown={moveFocus}>
          {present.map((item) =>
            item === "separator" ? (
              <hr />
            ) : (
              <Item item={item} autofocus={item === first} onClose={onClose} />
            ),
          )}
        </div>
        <button type="button" class="menu-cancel" onClick={onClose}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}

function Item(props: { item: MenuItem; autofocus: boolean; onClose: () => void }) {
  const { label, icon: Glyph, run, danger, shortcut, checked } = props.item;
  return (
    <button
      type="button"
      role={checked === undefined ? "menuitem" : "menuitemradio"}
      aria-checked={checked}
      class={classes("menu-item", danger && "menu-danger")}
      autofocus={props.autofocus}
      onClick={() => {
        props.onClose();
        run();
      }}
    >
      {Glyph && <Glyph />}
      <span>{label}</span>
      {shortcut && <kbd aria-hidden="true">{shortcut}</kbd>}
      {checked && <Check />}
    </button>
  );
}
