import { batch, signal, type Signal } from "@preact/signals";
import { describeError } from "../../sw/api/errors.ts";
import { isSameNarrow, keyFromNarrow, type TopicNarrow } from "../../sw/model/narrow.ts";
import { strip } from "../../sw/model/text.ts";
import { moveDraft, saveDraft } from "../../sw/store/drafts.ts";
import type { Draft, Tx } from "../../sw/store/schema.ts";
import { rebase } from "./rebase.ts";

export type DraftNarrow = Draft["narrow"];

/** What a draft needs of its account. */
export interface DraftStore {
  readonly drafts: ReadonlyMap<string, Draft>;
  write<Result>(work: (tx: Tx) => Promise<Result>): Promise<Result>;
}

/** Work that must commit together with the emptied draft. `narrow` has followed any move. */
type Work = (tx: Tx, narrow: DraftNarrow) => Promise<void>;

interface Handover {
  /** Of the intent that `work` stores. */
  id: string;
  content: string;
  work: Work;
  settle: (isDone: boolean) => void;
}

/**
 * The text in a compose box, kept in step with the stored draft. One write runs at a time, and
 * each compares the store with what this last saw there, so that it can neither overwrite another
 * tab's text nor leave a key press behind in a topic that has just moved.
 */
export class LiveDraft {
  readonly content = signal("");
  readonly topic = signal("");
  readonly isSaved = signal(true);
  /** Why the last write failed, if it did. */
  readonly failure = signal<string>();
  /** Where the draft lives, which changes when its topic moves. */
  readonly narrow: Signal<DraftNarrow>;
  /** Texts that have left the box, until their write has ended. */
  readonly handovers: Handover[] = [];

  #base: Draft | undefined;
  #isEdited = false;
  #isDue = false;
  #writing: Promise<void> | undefined;
  #moves: { from: TopicNarrow; to: TopicNarrow }[] = [];

  constructor(
    private readonly store: DraftStore,
    narrow: DraftNarrow,
  ) {
    this.narrow = signal(narrow);
    this.#base = store.drafts.get(keyFromNarrow(narrow));
    this.content.value = this.#base?.content ?? "";
    this.topic.value = this.#base?.topic ?? "";
  }

  /** Resolves once the write has ended. `failure` tells how. */
  edit({ content = this.content.peek(), topic = this.topic.peek() }): Promise<void> {
    this.#isEdited = true;
    batch(() => {
      this.content.value = content;
      this.topic.value = topic;
      this.isSaved.value = false;
    });
    return this.#sync();
  }

  /** Empties the box, and commits that with `work`. If the write fails, the text comes back. */
  handOver(work: Work, id: string): Promise<boolean> {
    return new Promise((settle) => {
      this.handovers.push({ id, content: this.content.peek(), work, settle });
      void this.edit({ content: "" });
    });
  }

  /** Takes in whatever the stored drafts hold now. */
  notice(drafts: DraftStore["drafts"]): void {
    const stored = drafts.get(keyFromNarrow(this.narrow.peek()));
    if (stored?.savedAt !== this.#base?.savedAt || stored?.content !== this.#base?.content) {
      void this.#sync();
    }
  }

  /** Follows a move of the whole topic, with whatever was saved there after the store's own move. */
  follow(from: TopicNarrow, to: TopicNarrow): void {
    if (!isSameNarrow(from, this.destination)) return;
    this.#moves.push({ from, to });
    void this.#sync();
  }

  /** Where the draft will live once the moves heard of have been followed. */
  get destination(): DraftNarrow {
    return this.#moves.at(-1)?.to ?? this.narrow.peek();
  }

  /** What is typed during one write is saved by the next. */
  #sync(): Promise<void> {
    this.#isDue = true;
    return (this.#writing ??= (async () => {
      while (this.#isDue) {
        this.#isDue = false;
        await this.#write();
      }
      this.#writing = undefined;
      this.isSaved.value = !this.#isEdited;
    })());
  }

  async #write(): Promise<void> {
    const handovers = [...this.handovers];
    const moves = [...this.#moves];
    const [base, isEdited] = [this.#base, this.#isEdited];
    const ours = { content: this.content.peek(), topic: this.topic.peek() };
    this.#isEdited = false;
    try {
      const { narrow, content, topic, stored } = await this.store.write(async (tx) => {
        for (const { from, to } of moves) await moveDraft(tx, from, to);
        const theirs = await locate(tx, moves.at(-1)?.to ?? this.narrow.peek(), base);
        const narrow = theirs?.narrow ?? moves.at(-1)?.to ?? this.narrow.peek();
        const content = rebase(base?.content ?? "", ours.content, theirs?.content ?? "");
        const topic = ours.topic === (base?.topic ?? "") ? (theirs?.topic ?? "") : ours.topic;
        for (const { work } of handovers) await work(tx, narrow);
        // The topic of a sent message stays in its field for the next one, but is no draft.
        if (handovers.length > 0 && strip(content) === "")
          tx.delete("drafts", keyFromNarrow(narrow));
        else if (isEdited)
          await saveDraft(tx, { ...theirs, narrow, content, topic, savedAt: Date.now() });
        return { narrow, content, topic, stored: await tx.get("drafts", keyFromNarrow(narrow)) };
      });
      this.#base = stored;
      this.#moves.splice(0, moves.length);
      batch(() => {
        if (!isSameNarrow(narrow, this.narrow.peek()) || moves.length > 0)
          this.narrow.value = narrow;
        this.content.value = rebase(ours.content, this.content.peek(), content);
        if (this.topic.peek() === ours.topic) this.topic.value = topic;
        this.failure.value = undefined;
      });
      for (const { settle } of handovers) settle(true);
    } catch (error) {
      this.#isEdited ||= isEdited;
      const texts = [...handovers.map(({ content }) => content), this.content.peek()];
      this.content.value = texts.filter(Boolean).join("\n");
      if (this.#isEdited) this.failure.value = describeError(error);
      for (const { settle } of handovers) settle(false);
    }
    this.handovers.splice(0, handovers.length);
  }
}

/** The stored draft. One that moved with its topic is known by its time, which a move keeps. */
async function locate(tx: Tx, narrow: DraftNarrow, base: Draft | undefined) {
  const here = await tx.get("drafts", keyFromNarrow(narrow));
  if (here ?? base?.narrow.kind !== "topic") return here;
  return (await tx.listAll("drafts")).find(
    (draft) => draft.savedAt === base.savedAt && draft.content.includes(strip(base.content)),
  );
}
