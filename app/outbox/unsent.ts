// What the user has written that the server does not have yet.
import type { Intent } from "../../sw/model/intents.ts";
import type { Draft, UnsavedEdit } from "../../sw/store/schema.ts";
import { formatCount } from "../ui/format-number.ts";

interface Holder {
  drafts: ReadonlyMap<string, Draft>;
  edits: ReadonlyMap<number, UnsavedEdit>;
  intents: readonly Intent[];
}

export interface UnsentText extends Draft {
  kind: "Draft" | "Unsaved edit" | "Unsent message" | "Unsent edit";
}

/** The text that an intent carries, as a draft for its conversation. */
export function draftFromIntent({ action, createdAt }: Intent): Draft | undefined {
  // A poll's vote has `content` too, but that is JSON.
  if (!("content" in action) || action.kind === "submessage") return undefined;
  return { narrow: action.conversation, topic: "", content: action.content, savedAt: createdAt };
}

/** Oldest first. It reads only memory, so it still works when storage has gone. */
export function unsentTexts({ drafts, edits, intents }: Holder): UnsentText[] {
  const fromOutbox = intents.flatMap((intent): UnsentText[] => {
    const draft = intent.state === "done" ? undefined : draftFromIntent(intent);
    const kind = intent.action.kind === "edit" ? "Unsent edit" : "Unsent message";
    return draft ? [{ ...draft, kind }] : [];
  });
  const fromDrafts = [...drafts.values()].map((draft): UnsentText => ({ ...draft, kind: "Draft" }));
  // An edit that is still open is as of now.
  const fromEditors = [...edits.values()].map(({ conversation: narrow, content }): UnsentText => ({
    kind: "Unsaved edit",
    narrow,
    topic: "",
    content,
    savedAt: Date.now(),
  }));
  return [...fromOutbox, ...fromDrafts, ...fromEditors].sort((a, b) => a.savedAt - b.savedAt);
}

/** "2 drafts and 1 unsent message", or "" if there is nothing. */
export function summarizeUnsent({ drafts, edits, intents }: Holder): string {
  const pending = intents.filter(({ state, action }) => state !== "done" && action.kind !== "read");
  const messages = pending.filter(draftFromIntent).length;
  const counts: [number, string][] = [
    [drafts.size, "draft"],
    [edits.size, "unsaved edit"],
    [messages, "unsent message"],
    [pending.length - messages, "waiting change"],
  ];
  const parts = counts.flatMap(([count, noun]) => (count > 0 ? formatCount(count, noun) : []));
  return new Intl.ListFormat("en-GB").format(parts);
}
