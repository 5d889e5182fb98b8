import type { Connection } from "../api/connection.ts";
import { hasStatus } from "../api/errors.ts";
import { canStreamRequests, uploadFile, withProgress } from "../api/uploads.ts";
import { attachedFileIds, tooLargeReason, withUploadUrls } from "../model/attachments.ts";
import { MINUTE } from "../model/clock.ts";
import { normalizeContent } from "../model/text.ts";
import { contentFault } from "../model/topic-policy.ts";
import type { AttachedFile } from "../store/schema.ts";
import { requireState } from "../store/state.ts";
import type { Session } from "../sync/session.ts";
import { RefusedError } from "./refused.ts";

/** Time for the largest file on a slow link. */
const UPLOAD_TIMEOUT_MS = 30 * MINUTE;

/** A smaller file fits in the network's buffers, so its count would say nothing. */
const PROGRESS_FROM_BYTES = 2 ** 20;

/** Sessions whose server took a plain upload just after a streamed one had failed. */
const unstreamable = new WeakSet<Session>();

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
      transfer(session, { ...connection, signal, timeoutMs: UPLOAD_TIMEOUT_MS }, file),
    )
    .catch(async (error: unknown) => {
      if (!hasStatus(error, 413)) throw error;
      const realm = await session.read((tx) => requireState(tx, "realm"));
      const reason = tooLargeReason(file.name, file.blob.size, realm.max_file_upload_size_mib);
      throw new RefusedError({ cause: "server", reason });
    });
  await session.writeOwned(async (tx) => {
    if (await tx.get("files", fileId)) tx.put("files", fileId, { ...file, url });
  });
  return url;
}

/** Sends with byte progress where browser and server allow it, and else without. */
async function transfer(
  session: Session,
  connection: Connection,
  { id, name, blob }: AttachedFile,
) {
  const tries =
    blob.size >= PROGRESS_FROM_BYTES && canStreamRequests() && !unstreamable.has(session);
  if (!tries) return uploadFile(connection, blob, name);

  let told: number | undefined;
  const tell = (percent: number | undefined) => {
    if (percent === told) return;
    told = percent;
    session.env.notify({ type: "upload", accountId: session.account.id, fileId: id, percent });
  };
  try {
    const onSent = (bytes: number) => tell(Math.min(99, Math.floor((100 * bytes) / blob.size)));
    return await uploadFile(withProgress(connection, onSent), blob, name);
  } catch (error) {
    if (hasStatus(error, 401, 413, 429)) throw error;
  } finally {
    tell(undefined);
  }
  const url = await uploadFile(connection, blob, name);
  unstreamable.add(session);
  return url;
}

/** A message's text as the server will store it, once each of its files has been uploaded. */
export async function withUploads(session: Session, content: string): Promise<string> {
  const urls = new Map<string, string>();
  for (const id of attachedFileIds(content)) urls.set(id, await upload(session, id));
  return normalizeContent(withUploadUrls(content, urls));
}

/** The same, for text that is about to go. The server would cut a long one without a word. */
export async function textToSend(session: Session, written: string): Promise<string> {
  const content = await withUploads(session, written);
  const realm = await session.read((tx) => requireState(tx, "realm"));
  if (contentFault(content, realm) !== "long") return content;
  const reason = `The message is too long: the limit is ${realm.max_message_length} characters.`;
  throw new RefusedError({ cause: "server", reason });
}
