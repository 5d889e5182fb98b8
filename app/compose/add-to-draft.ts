import { keyFromNarrow, type Conversation } from "../../sw/model/narrow.ts";
import { strip } from "../../sw/model/text.ts";
import type { DraftNarrow } from "../drafts/live-draft.ts";
import { liveDraft } from "../drafts/use-draft.ts";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
import { focusWanted, shownBox } from "./focus.ts";

export function openCompose(account: AccountState, narrow: DraftNarrow): void {
  const key = keyFromNarrow(narrow);
  if (shownBox.peek() !== key) navigate(account.href(narrow));
  focusWanted.value = key;
}

export async function addToDraft(
  account: AccountState,
  conversation: Conversation,
  { text = "" }: { text?: string; files?: readonly File[] },
): Promise<void> {
  const draft = liveDraft(account, conversation);
  const present = draft.content.peek();
  draft.edit({ content: strip(present) === "" ? text : `${present.trimEnd()}\n\n${text}` });
  openCompose(account, conversation);
  await Promise.resolve();
}
