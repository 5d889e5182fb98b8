// Everything that can be done to a message, in one table. The phone's action sheet, the desktop's
// menu and hover buttons, and the keyboard all read it, so they cannot disagree.
import {
  AlarmClock,
  CheckCheck,
  Copy,
  FolderInput,
  History,
  Link,
  MessageSquareDot,
  Pencil,
  Reply,
  Share2,
  SmilePlus,
  Star,
  StarOff,
  TextQuote,
  Trash2,
  Users,
} from "lucide-preact";
import { LEVEL } from "../../sw/api/levels.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { isSameNarrow, keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import {
  canDelete,
  canEdit,
  canMove,
  historyVisibility,
  isFrozen,
} from "../../sw/model/permissions.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import { focusWanted } from "../compose/focus.ts";
import type { AccountState } from "../state/account-state.ts";
import { AccountContext } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { tryAct } from "../state/try-write.ts";
import { formatDateTime } from "../ui/format.ts";
import type { MenuAnchor, MenuItem } from "../ui/menu.tsx";
import { confirm, openMenu, toast } from "../ui/overlays.tsx";
import { editingMessageId } from "./editing.ts";
import { copyLink, copyText, quote, selectionIn, share } from "./message-text.ts";
import { QuickReactions } from "./quick-reactions.tsx";
import { pickReaction } from "./react.ts";

/** The list that the message is in. Search results have none. */
export interface MessageContext {
  narrow?: Narrow;
  markUnreadFrom?: (messageId: number) => unknown;
}

export interface MessageAction extends MenuItem {
  id: ActionId;
  /** A picker opens beside `anchor`, or failing that beside the message. */
  run: (anchor?: MenuAnchor) => unknown;
}

/** The menu's order, in groups. */
const LAYOUT = [
  ["react", "reply", "quote", "edit"],
  ["star", "unread", "remind"],
  ["copyText", "copyLink", "share"],
  ["reactors", "receipts", "history"],
  ["move", "delete"],
] as const;

export type ActionId = (typeof LAYOUT)[number][number];

/** Each entry is false where permissions, time limits or the server rule it out. */
type Table = Record<ActionId, false | Omit<MessageAction, "id">>;

function actionTable(account: AccountState, message: ShownMessage, context: MessageContext): Table {
  const { id: messageId, conversation, timestamp } = message;
  const { realm } = account;
  const mayPost = whyCannotPost(account, conversation) === undefined;
  const isStarred = account.starredIds.has(messageId);
  const history = historyVisibility(realm);
  const hasHistory =
    (history === "all" && message.editedAt !== undefined) ||
    (history !== "none" && message.movedAt !== undefined);
  // Read now: opening a menu can clear the selection.
  const excerpt = selectionIn(message);
  return {
    react: !isFrozen(account, conversation) && {
      label: "Add a reaction",
      icon: SmilePlus,
      shortcut: ":",
      run: (anchor) => pickReaction(account, message, anchor ?? rowOf(message)),
    },
    reply: mayPost && {
      label: "Reply",
      icon: Reply,
      shortcut: "r",
      run: () => reply(account, message, context),
    },
    quote: mayPost && {
      label: excerpt ? "Quote the selection" : "Quote and reply",
      icon: TextQuote,
      shortcut: ">",
      run: () => quote(account, message, excerpt),
    },
    edit: canEdit(account, message) && {
      label: "Edit",
      icon: Pencil,
      shortcut: "e",
      run() {
        editingMessageId.value = messageId;
        // An edit that was left unsaved is open already.
        rowOf(message).querySelector<HTMLElement>(".message-editor textarea")?.focus();
      },
    },
    star: {
      label: isStarred ? "Unstar" : "Star",
      icon: isStarred ? StarOff : Star,
      shortcut: "*",
      run: () => tryAct(account, { kind: "star", messageId, isOn: !isStarred }),
    },
    unread: !!context.markUnreadFrom &&
      canBeUnread(account, message) && {
        label: "Mark unread from here",
        icon: MessageSquareDot,
        shortcut: "U",
        run: () => context.markUnreadFrom?.(messageId),
      },
    remind: realm.zulip_feature_level >= LEVEL.reminders && {
      label: "Remind me",
      icon: AlarmClock,
      run: () => remind(account, message),
    },
    copyText: { label: "Copy text", icon: Copy, run: () => copyText(account, message) },
    copyLink: {
      label: "Copy link",
      icon: Link,
      shortcut: "L",
      run: () => copyLink(account, message),
    },
    share: "share" in navigator && {
      label: "Share",
      icon: Share2,
      run: () => share(account, message),
    },
    reactors: message.reactions.length > 0 && {
      label: "Who reacted",
      icon: Users,
      run: async () => (await import("./audience.tsx")).openReactors(account, message),
    },
    receipts: realm.enable_read_receipts && {
      label: "Read receipts",
      icon: CheckCheck,
      shortcut: "V",
      run: async () => (await import("./audience.tsx")).openReadReceipts(account, message),
    },
    history: hasHistory && {
      label: "Edit history",
      icon: History,
      shortcut: "H",
      run: async () => (await import("./edit-history.tsx")).openEditHistory(account, message),
    },
    move: conversation.kind === "topic" &&
      canMove(account, conversation, timestamp) && {
        label: "Move",
        icon: FolderInput,
        shortcut: "m",
        run: async () =>
          (await import("./move-dialog.tsx")).openMoveDialog(account, conversation, message),
      },
    delete: canDelete(account, message) && {
      label: "Delete",
      icon: Trash2,
      shortcut: "Delete",
      danger: true,
      run: () => deleteMessage(account, message),
    },
  };
}

/** What the user may do to this message now, in the menu's order. */
export function messageActions(
  account: AccountState,
  message: ShownMessage,
  context: MessageContext = {},
): MessageAction[] {
  const table = actionTable(account, message, context);
  return LAYOUT.flat().flatMap((id) => (table[id] ? { id, ...table[id] } : []));
}

/** Opens the menu, which on a phone is an action sheet, under a row of quick reactions. */
export function openMessageMenu(
  anchor: MenuAnchor,
  account: AccountState,
  message: ShownMessage,
  context: MessageContext = {},
): void {
  const table = actionTable(account, message, context);
  const items = LAYOUT.flatMap((group) => [
    ...group
      .map((id) => table[id])
      .map((action) => action && { ...action, run: () => action.run(anchor) }),
    "separator" as const,
  ]);
  const header = (close: () => void) => (
    <AccountContext.Provider value={account}>
      <QuickReactions message={message} onClose={close} />
    </AccountContext.Provider>
  );
  openMenu(anchor, items, { header: table.react ? header : undefined });
}

export function rowOf({ id }: ShownMessage): Element {
  return document.querySelector(`[data-message-id="${id}"]`) ?? document.body;
}

/** The server keeps no unreads in a channel that the user is not subscribed to. */
function canBeUnread(account: AccountState, { conversation }: ShownMessage): boolean {
  return (
    conversation.kind === "direct" || !!account.channels.get(conversation.channelId)?.isSubscribed
  );
}

function reply(account: AccountState, { id, conversation }: ShownMessage, context: MessageContext) {
  const isThere = context.narrow && isSameNarrow(context.narrow, conversation);
  if (!isThere) navigate(account.href(conversation, id));
  focusWanted.value = keyFromNarrow(conversation);
}

async function remind(account: AccountState, { id: messageId }: ShownMessage): Promise<void> {
  const { pickTime } = await import("../scheduled/pick-time.tsx");
  const deliverAt = await pickTime("Remind me");
  if (deliverAt === undefined) return;
  if (!(await tryAct(account, { kind: "remind", messageId, deliverAt }))) return;
  toast(`Reminder set for ${formatDateTime(deliverAt * SECOND)}`);
}

async function deleteMessage(account: AccountState, { id: messageId, conversation }: ShownMessage) {
  const isSure = await confirm({
    title: "Delete this message?",
    text: "It is removed for everyone, and cannot be brought back.",
    confirmLabel: "Delete",
    danger: true,
  });
  if (isSure) await tryAct(account, { kind: "delete", messageId, conversation });
}
