import { hasStatus } from "../api/errors.ts";
import { uploadFile } from "../api/uploads.ts";
import { attachedFileIds, withUploadUrls } from "../model/attachments.ts";
import { MINUTE } from "../model/clock.ts";
import { normalizeContent } from "../model/text.ts";
import type { Session } from "../sync/session.ts";
import { RefusedError } from "./refused.ts";

/** Time for the largest file on a slow link. */
const UPLOAD_TIMEOUT_MS = 30 * MINUTE;

/** Uploads a stored file unless that is done, and gives its path on the server. */
export async function upload(session: Session, fileId: string, signal = session.signal) {
  const file = await session.read((tx) => tx.get("files", fileId));
  if (!file)
    throw new RefusedError({
      cause: "server",
      reason: "An attached file is no longer on this device.",
    });
  if (file.url !== undefined) return file.url;

  const url = await session
    .request((connection) =>
      uploadFile({ ...connection, signal, timeoutMs: UPLOAD_TIMEOUT_MS }, file.blob, file.name),
    )
    .catch((error: unknown) => {
      if (!hasStatus(error, 413)) throw error;
      throw new RefusedError({
        cause: "server",
        reason: `“${file.name}” is larger than the server accepts.`,
      });
    });
  await session.writeOwned(async (tx) => {
    if (await tx.get("files", fileId)) tx.put("files", fileId, { ...file, url });
  });
  return url;
}

/** A message's text as the server will store it, once each of its files has been uploaded. */
export async function withUploads(session: Session, content: string): Promise<string> {
  const urls = new Map<string, string>();
  for (const id of attachedFileIds(content)) urls.set(id, await upload(session, id));
  return normalizeContent(withUploadUrls(content, urls));
}
