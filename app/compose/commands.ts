// What the rest of the app can ask of compose. Everything but the focus loads when first used.
import type { Conversation } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";

export { focusCompose } from "./focus.ts";

export interface NewConversation {
  kind: "topic" | "direct";
  channelId?: number | undefined;
}

/** Adds a paragraph to a conversation's draft, opens the conversation and puts the caret after it. */
export function insertIntoCompose(
  account: AccountState,
  conversation: Conversation,
  text: string,
): Promise<void> {
  return attachToDraft(account, conversation, { text: `${text.trimEnd()}\n\n` });
}

/** The same, with files. Those that cannot be attached are named in a toast. */
export async function attachToDraft(
  account: AccountState,
  conversation: Conversation,
  additions: { text?: string; files?: readonly File[] },
): Promise<void> {
  await (await import("./add-to-draft.ts")).addToDraft(account, conversation, additions);
}

/** Asks for a channel or for people, unless they are given, and opens their compose box. */
export async function startConversation(
  account: AccountState,
  what: NewConversation,
): Promise<void> {
  await (await import("./start.tsx")).startConversation(account, what);
}

/** Asks for a topic or for people. Dismissing the question gives `undefined`. */
export async function pickConversation(
  account: AccountState,
  title: string,
): Promise<Conversation | undefined> {
  return (await import("./start.tsx")).pickConversation(account, title);
}
