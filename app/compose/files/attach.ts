import { describeError } from "../../../sw/api/errors.ts";
import { attachmentLink, MIB, tooLargeReason } from "../../../sw/model/attachments.ts";
import { isKind } from "../../../sw/model/intents.ts";
import { isStorageFull } from "../../../sw/store/database.ts";
import { linkedFileIds, removeFile } from "../../../sw/store/files.ts";
import { enqueue } from "../../../sw/store/intents.ts";
import { estimateStorage } from "../../../sw/store/quota.ts";
import type { AttachedFile } from "../../../sw/store/schema.ts";
import { stamp, type AccountState } from "../../state/account-state.ts";
import { save } from "../../state/saving.ts";
import { formatSize } from "../../ui/format-number.ts";

export interface Attaching {
  /** The links to put in the text, a line each. Empty if every file was refused. */
  links: string;
  /** Why files were refused, a sentence each. */
  refusals: string[];
  /** Resolves to the files that could not be stored, whose links must come out again. */
  failures: Promise<{ fileId: string; reason: string }[]>;
}

/** Stores files and queues their uploads. The links are given at once, for the caret's place. */
export function attach(account: AccountState, files: readonly File[]): Attaching {
  const limit = account.realm.max_file_upload_size_mib;
  const fits = ({ size }: File) => limit > 0 && size <= limit * MIB;
  const refusals = files
    .filter((file) => !fits(file))
    .map(({ name, size }) =>
      limit > 0 ? tooLargeReason(name, size, limit) : "This server takes no uploads.",
    );
  const accepted = files
    .filter(fits)
    .map((blob) => ({ id: stamp().id, name: blob.name || "file", blob, addedAt: Date.now() }));

  const writes = accepted.map(async (file) => {
    try {
      await save(() => storeFile(account, file));
      return [];
    } catch (error) {
      return [
        {
          fileId: file.id,
          reason: `“${file.name}” could not be attached: ${describeError(error)}`,
        },
      ];
    }
  });
  return {
    links: accepted.map(({ name, id }) => attachmentLink(name, id)).join("\n"),
    refusals: [...new Set(refusals)],
    failures: Promise.all(writes).then((results) => results.flat()),
  };
}

async function storeFile({ db }: AccountState, file: AttachedFile): Promise<void> {
  try {
    await db.writeOwned(async (tx) => {
      tx.put("files", file.id, file);
      await enqueue(tx, { kind: "upload", fileId: file.id }, stamp());
    });
  } catch (error) {
    // `save` would evict until the file fits. One that outweighs all that is stored hardly will,
    // and the quota is no guide: Chromium reports a fixed one.
    const { usage = Infinity } = isStorageFull(error) ? await estimateStorage() : {};
    if (file.blob.size <= usage) throw error;
    throw new Error(`This device has no room for ${formatSize(file.blob.size)}.`, { cause: error });
  }
}

export function uploadOf(account: AccountState, fileId: string) {
  return account.intents.find(
    (intent) => isKind(intent, "upload") && intent.action.fileId === fileId,
  );
}

/** Drops a file and stops its upload, unless some stored text still links to it. */
export function detach(account: AccountState, fileId: string): Promise<void> {
  return account.write(async (tx) => {
    if (!(await linkedFileIds(tx)).has(fileId)) await removeFile(tx, fileId);
  });
}
