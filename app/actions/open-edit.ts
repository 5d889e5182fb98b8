// The text of an edit outlives its editor: the row may scroll away, and the page may be closed.
import { effect, signal, type Signal } from "@preact/signals";
import { describeError } from "../../sw/api/errors.ts";
import type { Conversation } from "../../sw/model/narrow.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import { enqueue } from "../../sw/store/intents.ts";
import type { Tx, UnsavedEdit } from "../../sw/store/schema.ts";
import { stamp, type AccountState } from "../state/account-state.ts";
import { currentAccount } from "../state/accounts.ts";
import { toast } from "../ui/overlays.tsx";
import { editingMessageId } from "./editing.ts";

const openEdits = new Map<string, OpenEdit>();

export function findEdit(account: AccountState, messageId: number): OpenEdit | undefined {
  return openEdits.get(`${account.id}:${messageId}`);
}

export function unstoredEdits(): { accountId: string; edit: UnsavedEdit }[] {
  return [...openEdits.values()].flatMap(({ account, unstored }) =>
    unstored ? { accountId: account.id, edit: unstored } : [],
  );
}

/** An edit being written. Each change is stored, until it is submitted or discarded. */
export class OpenEdit {
  readonly text: Signal<string>;
  /** Why the text is not stored, while it is not. */
  readonly failure = signal<string>();
  /** The latest change, until it is on disk. */
  unstored: UnsavedEdit | undefined;
  readonly #key: string;
  readonly #stopStoring: () => void;

  constructor(
    readonly account: AccountState,
    private readonly start: UnsavedEdit,
  ) {
    this.#key = `${account.id}:${start.messageId}`;
    this.text = signal(start.content);
    openEdits.set(this.#key, this);
    let stored = start.content;
    this.#stopStoring = this.text.subscribe((content) => {
      if (content === stored) return;
      stored = content;
      const edit = (this.unstored = this.isChanged ? { ...start, content } : undefined);
      void this.#write((tx) => tx.put("edits", start.messageId, edit)).then((isStored) => {
        if (isStored && this.unstored === edit) this.unstored = undefined;
      });
    });
  }

  get isChanged(): boolean {
    return this.text.peek() !== this.start.base;
  }

  /** Hands the text to the outbox. */
  submit(conversation: Conversation, content: string): Promise<void> {
    const { messageId, base } = this.start;
    if (content === base) return this.discard();
    const action = { kind: "edit", messageId, conversation, content, base } as const;
    return this.#close((tx) => enqueue(tx, action, stamp()));
  }

  discard(): Promise<void> {
    return this.#close();
  }

  /** Ends the edit in this tab, leaving the store as it is. */
  forget(): void {
    this.#stopStoring();
    openEdits.delete(this.#key);
    if (editingMessageId.peek() === this.start.messageId) editingMessageId.value = undefined;
  }

  async #close(work?: (tx: Tx) => Promise<void>): Promise<void> {
    const isClosed = await this.#write(async (tx) => {
      await work?.(tx);
      tx.delete("edits", this.start.messageId);
    });
    if (!isClosed) return;
    this.forget();
    await reopenEdit(this.account);
  }

  async #write(work: (tx: Tx) => void | Promise<void>): Promise<boolean> {
    try {
      await this.account.write(work);
      this.failure.value = undefined;
      return true;
    } catch (error) {
      this.failure.value = `This edit could not be saved on this device. ${describeError(error)}`;
      return false;
    }
  }
}

/** Opens the editor of a message whose edit was left unfinished, unless one is open. */
async function reopenEdit(account: AccountState): Promise<void> {
  const edits = await account.db.read((tx) => tx.list("edits")).catch(() => []);
  if (currentAccount.peek() === account) editingMessageId.value ??= edits.at(-1)?.messageId;
}

/** With its message deleted or evicted, an edit has no row to show in, so it becomes a draft. */
async function rescueEdit(account: AccountState, messageId: number): Promise<void> {
  const edit = await account.write(async (tx) => {
    const stored = await tx.get("edits", messageId);
    if (!stored) return undefined;
    const { conversation: narrow, content } = stored;
    await mergeIntoDraft(tx, { narrow, topic: "", content, savedAt: Date.now() });
    tx.delete("edits", messageId);
    return stored;
  });
  findEdit(account, messageId)?.forget();
  if (editingMessageId.peek() === messageId) editingMessageId.value = undefined;
  if (edit) toast("The message that you were editing is gone. Your text is now a draft.");
}

/** Brings back the unfinished edits of whichever account the tab shows. */
export function resumeEdits(): void {
  effect(() => {
    const account = currentAccount.value;
    if (!account) return undefined;
    void reopenEdit(account);
    const stop = account.mirror.watch(async (tx, changes, isFresh) => {
      if (!isFresh && !changes.messages) return undefined;
      const ids = (await tx.list("edits")).map(({ messageId }) => messageId);
      const present = new Set((await tx.getMany("messages", ids)).map(({ id }) => id));
      const orphans = ids.filter((id) => !present.has(id));
      // After a failure the edit is still stored, and the next change tries again.
      return () => void Promise.allSettled(orphans.map((id) => rescueEdit(account, id)));
    });
    return () => {
      stop();
      editingMessageId.value = undefined;
    };
  });
}
