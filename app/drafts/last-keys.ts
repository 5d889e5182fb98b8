// A page that closes takes its unfinished IndexedDB writes with it, and with them the last keys
// typed. localStorage is written at once, so those wait there for the next start.
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import { mergeIntoDraft, saveDraft } from "../../sw/store/drafts.ts";
import type { Draft } from "../../sw/store/schema.ts";
import { stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { liveDrafts } from "./use-draft.ts";

const PREFIX = "bulb-last-keys:";

interface Note {
  accountId: string;
  draft: Draft;
}

export function guardLastKeys(): void {
  const ownKey = PREFIX + crypto.randomUUID();
  addEventListener("pagehide", () => {
    const notes = unsavedNotes();
    if (notes.length > 0) localStorage.setItem(ownKey, JSON.stringify(notes));
  });
  // Back from the page cache, the writes go on by themselves.
  addEventListener("pageshow", () => localStorage.removeItem(ownKey));
  // What cannot be stored now stays for the start after this one.
  restoreNotes().catch(() => undefined);
}

function unsavedNotes(): Note[] {
  return [...liveDrafts]
    .filter(([{ isSaved, content }]) => !isSaved.peek() && content.peek() !== "")
    .map(([{ destination: narrow, topic, content }, account]) => ({
      accountId: account.id,
      draft: { narrow, topic: topic.peek(), content: content.peek(), savedAt: Date.now() },
    }));
}

async function restoreNotes(): Promise<void> {
  if (!accounts.peek()) return;
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    for (const { accountId, draft } of JSON.parse(localStorage.getItem(key) ?? "[]") as Note[]) {
      const account = accounts.peek()?.find(({ id }) => id === accountId);
      if (!account) continue;
      await stateOf(account).write(async (tx) => {
        const stored = await tx.get("drafts", keyFromNarrow(draft.narrow));
        const isEditedSince = stored !== undefined && stored.savedAt > draft.savedAt;
        await (isEditedSince ? mergeIntoDraft : saveDraft)(tx, draft);
      });
    }
    localStorage.removeItem(key);
  }
}
