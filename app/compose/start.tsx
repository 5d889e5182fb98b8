import { isConversation, channelNarrow, type Conversation } from "../../sw/model/narrow.ts";
import type { DraftNarrow } from "../drafts/live-draft.ts";
import type { AccountState } from "../state/account-state.ts";
import { AccountContext } from "../state/accounts.ts";
import { askInOverlay } from "../ui/overlays.tsx";
import { openCompose } from "./add-to-draft.ts";
import type { NewConversation } from "./commands.ts";
import { RecipientDialog, type RecipientQuestion } from "./recipient-dialog.tsx";

export async function startConversation(
  account: AccountState,
  { kind, channelId }: NewConversation,
): Promise<void> {
  const narrow =
    kind === "topic" && channelId !== undefined
      ? channelNarrow(channelId)
      : await askRecipient(account, { title: "Start a conversation", kind, needsTopic: false });
  if (narrow) openCompose(account, narrow);
}

export async function pickConversation(
  account: AccountState,
  title: string,
): Promise<Conversation | undefined> {
  const narrow = await askRecipient(account, { title, kind: "topic", needsTopic: true });
  return narrow && isConversation(narrow) ? narrow : undefined;
}

function askRecipient(account: AccountState, question: RecipientQuestion) {
  return askInOverlay<DraftNarrow>((answer) => (
    <AccountContext.Provider value={account}>
      <RecipientDialog {...question} onAnswer={answer} />
    </AccountContext.Provider>
  ));
}
