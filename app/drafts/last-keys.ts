// A page that closes takes its unfinished IndexedDB writes with it, and with them the last keys
// typed. localStorage is written at once, so those wait there for the next start.
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import { mergeIntoDraft, saveDraft } from "../../sw/store/drafts.ts";
import type { Draft, Tx, UnsavedEdit } from "../../sw/store/schema.ts";
import { unstoredEdits } from "../actions/open-edit.ts";
import { stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { liveDrafts } from "./use-draft.ts";

const PREFIX = "bulb-last-keys:";

interface DraftNote {
  draft: Draft;
  /** Texts for which Send was pressed, each with the id that its intent has if it was stored. */
  sent: { id: string; content: string }[];
}

type Note = { accountId: string } & (DraftNote | { edit: UnsavedEdit });

/** Resolves once what earlier pages left is back in the store. */
export function guardLastKeys(): Promise<void> {
  const ownKey = PREFIX + crypto.randomUUID();
  addEventListener("pagehide", () => {
    const notes: Note[] = [...unstoredDrafts(), ...unstoredEdits()];
    if (notes.length > 0) localStorage.setItem(ownKey, JSON.stringify(notes));
  });
  // Back from the page cache, the writes go on by themselves.
  addEventListener("pageshow", () => localStorage.removeItem(ownKey));
  // What cannot be stored now stays for the start after this one.
  return restoreNotes().catch(() => undefined);
}

function unstoredDrafts(): Note[] {
  return [...liveDrafts]
    .filter(([{ isSaved }]) => !isSaved.peek())
    .map(([{ destination: narrow, topic, content, handovers }, account]) => ({
      accountId: account.id,
      draft: { narrow, topic: topic.peek(), content: content.peek(), savedAt: Date.now() },
      sent: handovers.map(({ id, content }) => ({ id, content })),
    }));
}

async function restoreNotes(): Promise<void> {
  if (!accounts.peek()) return;
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    for (const note of JSON.parse(localStorage.getItem(key) ?? "[]") as Note[]) {
      const account = accounts.peek()?.find(({ id }) => id === note.accountId);
      if (!account) continue;
      await stateOf(account).write((tx) =>
        "edit" in note ? tx.put("edits", note.edit.messageId, note.edit) : restoreDraft(tx, note),
      );
    }
    localStorage.removeItem(key);
  }
}

/** A message that never reached the outbox goes back into its box. */
async function restoreDraft(tx: Tx, { draft, sent }: DraftNote): Promise<void> {
  const texts: string[] = [];
  for (const { id, content } of sent) {
    if (!((await tx.get("intents", id)) ?? (await tx.get("deliveries", id)))) texts.push(content);
  }
  const content = [...texts, draft.content].filter(Boolean).join("\n");
  if (content === "") return;
  const stored = await tx.get("drafts", keyFromNarrow(draft.narrow));
  const isEditedSince = stored !== undefined && stored.savedAt > draft.savedAt;
  await (isEditedSince ? mergeIntoDraft : saveDraft)(tx, { ...draft, content });
}
