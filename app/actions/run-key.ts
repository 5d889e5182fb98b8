import type { ShownMessage } from "../../sw/model/overlay.ts";
import { typeAhead } from "../keyboard/type-ahead.ts";
import type { AccountState } from "../state/account-state.ts";
import { announce } from "../ui/announce.ts";
import { toast } from "../ui/overlays.tsx";
import { THUMBS_UP } from "./common-emoji.ts";
import {
  messageActions,
  openMessageMenu,
  rowOf,
  type ActionId,
  type MessageContext,
} from "./message-actions.tsx";
import { hasReacted, toggleReaction } from "./react.ts";

const OPENS_FIELD: readonly ActionId[] = ["react", "quote", "edit", "move"];

/** A menu leaves out what is not allowed. A key cannot, so it says so. */
const REFUSALS: Partial<Record<string, string>> = {
  ":": "You cannot react to this message.",
  "+": "You cannot react to this message.",
  r: "You cannot reply here.",
  ">": "You cannot reply here.",
  e: "You cannot edit this message.",
  m: "You cannot move this message.",
  Delete: "You cannot delete this message.",
  U: "This message cannot be marked unread here.",
  V: "This organization has turned read receipts off.",
  H: "This message has no edit history to show.",
};

/** Runs what a `KeyboardEvent.key` stands for. */
export function runMessageKey(
  key: string,
  account: AccountState,
  message: ShownMessage,
  context: MessageContext = {},
): void {
  const actions = messageActions(account, message, context);
  const action = actions.find(({ shortcut }) => shortcut === key);
  if (action) {
    if (OPENS_FIELD.includes(action.id)) typeAhead();
    if (action.id === "star")
      announce(account.starredIds.has(message.id) ? "Unstarred" : "Starred");
    action.run();
  } else if (key === "i") {
    openMessageMenu(rowOf(message), account, message, context);
  } else if (key === "+" && actions.some(({ id }) => id === "react")) {
    announce(hasReacted(account, message, THUMBS_UP) ? "Thumbs up removed" : "Thumbs up added");
    toggleReaction(account, message, THUMBS_UP);
  } else if (REFUSALS[key]) {
    toast(REFUSALS[key]);
  }
}
