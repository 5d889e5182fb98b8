import { withoutAttachment } from "../../sw/model/attachments.ts";
import { keyFromNarrow, type Conversation } from "../../sw/model/narrow.ts";
import { strip } from "../../sw/model/text.ts";
import type { DraftNarrow } from "../drafts/live-draft.ts";
import { liveDraft } from "../drafts/use-draft.ts";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
import { toast } from "../ui/overlays.tsx";
import { attach } from "./files/attach.ts";
import { focusWanted, shownBox } from "./focus.ts";

/** Shows a compose box, and puts the caret in it. */
export function openCompose(account: AccountState, narrow: DraftNarrow): void {
  const key = keyFromNarrow(narrow);
  if (shownBox.peek() !== key) navigate(account.href(narrow));
  focusWanted.value = key;
}

export async function addToDraft(
  account: AccountState,
  conversation: Conversation,
  { text = "", files = [] }: { text?: string; files?: readonly File[] },
): Promise<void> {
  const { links, refusals, failures } = attach(account, files);
  const draft = liveDraft(account, conversation);
  const present = draft.content.peek().trimEnd();
  const parts = [present, text, links && `${links}\n`].filter((part) => strip(part) !== "");
  void draft.edit({ content: parts.join("\n\n") });
  openCompose(account, conversation);

  for (const { fileId, reason } of await failures) {
    void draft.edit({ content: withoutAttachment(draft.content.peek(), fileId) });
    refusals.push(reason);
  }
  if (refusals.length > 0) toast(refusals.join(" "), { tone: "error", sticky: true });
  await draft.edit({});
  if (draft.failure.peek() !== undefined) throw new Error(draft.failure.peek());
}
