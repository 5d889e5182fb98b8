import { attachedFileIds } from "../model/attachments.ts";
import { HOUR } from "../model/clock.ts";
import type { Tx } from "./schema.ts";

/** Undo can bring a link back, and an open dialog may hold links that are stored nowhere yet. */
export const UNUSED_FILE_KEPT_MS = 6 * HOUR;

/** The attached files that a draft, an unsaved edit or an intent links to. */
export async function linkedFileIds(tx: Tx): Promise<Set<string>> {
  const texts = (await tx.listAll("drafts")).map(({ content }) => content);
  for (const { content, base } of await tx.listAll("edits")) texts.push(content, base);
  for (const { action } of await tx.listAll("intents")) {
    if ("content" in action) texts.push(action.content);
    if (action.kind === "edit") texts.push(action.base ?? "");
  }
  return new Set(texts.flatMap(attachedFileIds));
}

/** Removes a file and stops its upload. */
export async function removeFile(tx: Tx, fileId: string): Promise<void> {
  tx.delete("files", fileId);
  for (const { id, action } of await tx.listAll("intents")) {
    if (action.kind === "upload" && action.fileId === fileId) tx.delete("intents", id);
  }
}

/** Removes the attached files that nothing has linked to for a while. */
export async function sweepFiles(tx: Tx, now: number): Promise<void> {
  const linked = await linkedFileIds(tx);
  for (const { unusedSince, ...file } of await tx.listAll("files")) {
    if (linked.has(file.id)) {
      if (unusedSince !== undefined) tx.put("files", file.id, file);
    } else if (unusedSince === undefined) tx.put("files", file.id, { ...file, unusedSince: now });
    else if (now - unusedSince >= UNUSED_FILE_KEPT_MS) await removeFile(tx, file.id);
  }
}
