// A message as text and as a link, for quoting, copying and sharing.
import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";
import type { ShownMessage } from "../../sw/model/overlay.ts";
import { quoteMarkdown } from "../../sw/model/quote.ts";
import { insertIntoCompose } from "../compose/commands.ts";
import { htmlToLines } from "../content/text.ts";
import { ask } from "../link/ask.ts";
import { userName } from "../people/user-name.ts";
import type { AccountState } from "../state/account-state.ts";
import { publicLink } from "../state/public-link.ts";
import { copy } from "../ui/clipboard.ts";
import { toast } from "../ui/overlays.tsx";

/** On a poor connection, the text as shown serves better than a long wait for the Markdown. */
const PATIENCE_MS = 3 * SECOND;

function messageLink(account: AccountState, message: ShownMessage): string {
  return publicLink(account, message.conversation, message.id);
}

/** The Markdown if it is here or can be fetched, and otherwise the text as it is shown. */
async function sourceOf(account: AccountState, message: ShownMessage): Promise<string> {
  const known = message.pendingContent ?? message.raw;
  if (known !== undefined || !account.isOnline) return known ?? htmlToLines(message.html);
  const loaded = await Promise.race([
    ask("loadMessage", { accountId: account.id, messageId: message.id }).catch(() => undefined),
    sleep(systemClock, PATIENCE_MS).then(() => undefined),
  ]);
  return loaded?.raw ?? htmlToLines(message.html);
}

/** The selected text, if all of it lies in this message. */
export function selectionIn(message: ShownMessage): string | undefined {
  const selection = getSelection();
  const body = document.querySelector(`[data-message-id="${message.id}"] .content`);
  const isInside =
    body?.contains(selection?.anchorNode ?? null) && body.contains(selection?.focusNode ?? null);
  const text = isInside ? selection?.toString().trim() : undefined;
  return text === "" ? undefined : text;
}

export async function quote(account: AccountState, message: ShownMessage, excerpt?: string) {
  const { senderId, conversation } = message;
  const sender = { senderId, senderName: userName(account, senderId, message.senderName) };
  const markdown = excerpt ?? (await sourceOf(account, message));
  const text = quoteMarkdown(sender, messageLink(account, message), markdown);
  await insertIntoCompose(account, conversation, text);
}

export function copyText(account: AccountState, message: ShownMessage): Promise<void> {
  return copy(sourceOf(account, message), "Text copied");
}

export function copyLink(account: AccountState, message: ShownMessage): Promise<void> {
  return copy(messageLink(account, message), "Link copied");
}

export async function share(account: AccountState, message: ShownMessage): Promise<void> {
  try {
    await navigator.share({ text: htmlToLines(message.html), url: messageLink(account, message) });
  } catch (error) {
    const wasDismissed = error instanceof DOMException && error.name === "AbortError";
    if (!wasDismissed) toast("The browser could not share this message.", { tone: "error" });
  }
}
