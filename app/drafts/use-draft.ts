import { useLayoutEffect, useRef } from "preact/hooks";
import { isSameNarrow, keyFromNarrow } from "../../sw/model/narrow.ts";
import { onNotice } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";
import { LiveDraft, type DraftNarrow } from "./live-draft.ts";

/** The drafts in use, and those that left the screen before they could be saved. */
export const liveDrafts = new Map<LiveDraft, AccountState>();
const shown = new WeakSet<LiveDraft>();

onNotice((notice) => {
  if (notice.type !== "moved") return;
  for (const [draft, { id }] of liveDrafts)
    if (id === notice.accountId) draft.follow(notice.from, notice.to);
});

/** The one `LiveDraft` that this tab has for a conversation. */
export function liveDraft(account: AccountState, narrow: DraftNarrow): LiveDraft {
  for (const [draft, owner] of liveDrafts) {
    if (!shown.has(draft) && draft.isSaved.peek()) liveDrafts.delete(draft);
    else if (owner === account && isSameNarrow(draft.destination, narrow)) return draft;
  }
  const draft = new LiveDraft(account, narrow);
  liveDrafts.set(draft, account);
  return draft;
}

/** The draft for a view. It stays the same one when the view follows its topic to a new name. */
export function useDraft(account: AccountState, narrow: DraftNarrow): LiveDraft {
  const key = `${account.id}:${keyFromNarrow(narrow)}`;
  const held = useRef<{ key: string; draft: LiveDraft } | undefined>(undefined);
  if (held.current?.key !== key) held.current = { key, draft: liveDraft(account, narrow) };
  const { draft } = held.current;

  useLayoutEffect(() => {
    liveDrafts.set(draft, account);
    shown.add(draft);
    const stop = account.stored.drafts.subscribe((drafts) => draft.notice(drafts));
    return () => {
      stop();
      shown.delete(draft);
    };
  }, [draft]);
  return draft;
}
