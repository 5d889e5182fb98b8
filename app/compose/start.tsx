import { channelNarrow, type Conversation } from "../../sw/model/narrow.ts";
import type { AccountState } from "../state/account-state.ts";
import { openCompose } from "./add-to-draft.ts";
import type { NewConversation } from "./commands.ts";

export async function startConversation(account: AccountState, { channelId }: NewConversation) {
  const narrow =
    channelId === undefined ? await pickConversation(account, "New") : channelNarrow(channelId);
  if (narrow) openCompose(account, narrow);
}

export function pickConversation(
  _account: AccountState,
  _title: string,
): Promise<Conversation | undefined> {
  return Promise.resolve(undefined);
}
