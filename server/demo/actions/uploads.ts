import { SECOND } from "../../../sw/model/clock.ts";
import { type Rendering, renderMarkdown } from "../markdown/render.ts";
import { canReadMessage, hearsOf } from "../org/access.ts";
import { emit, type EventQueue } from "../org/event-queue.ts";
import { flagNames, flagsOf, messageById } from "../org/messages.ts";
import { now } from "../org/org.ts";
import type { Account, Message, Org, Upload } from "../org/types.ts";
import { randomToken } from "../random.ts";

type NewUpload = Pick<Upload, "name" | "type" | "bytes" | "size" | "ownerId" | "image">;

export function addUpload(org: Org, fields: NewUpload): Upload {
  const safeName = fields.name
    .normalize("NFKC")
    .replace(/[^\p{L}\p{N}_\s.-]/gu, "")
    .trim()
    .replace(/[-\s]+/g, "-");
  const folder = `2/${randomToken(org.random, 2)}/${randomToken(org.random, 24)}`;
  const upload = {
    ...fields,
    id: ++org.lastIds.upload,
    path: `${folder}/${/^\.*$/.test(safeName) ? "uploaded-file" : safeName}`,
    createdAt: now(org),
    messageIds: new Set<number>(),
  };
  org.uploads.set(upload.path, upload);
  announceUpload(org, upload, "add");
  return upload;
}

export function uploadMessages(org: Org, upload: Upload): Message[] {
  return [...upload.messageIds].flatMap((id) => messageById(org, id) ?? []);
}

export function canReadUpload(org: Org, account: Account, upload: Upload): boolean {
  if (upload.ownerId === account.id) return true;
  return uploadMessages(org, upload).some((message) => canReadMessage(account, message));
}

/** Opens the files that a message links to, to those who can read the message. */
export function claimUploads(org: Org, message: Message, { uploads }: Rendering): void {
  const sender = org.accounts.get(message.sender.id);
  for (const upload of uploads) {
    if (!sender || upload.messageIds.has(message.id) || !canReadUpload(org, sender, upload))
      continue;
    upload.messageIds.add(message.id);
    announceUpload(org, upload, "update");
  }
}

export function wireUpload(org: Org, upload: Upload) {
  const unit = org.level >= 443 ? 1 : SECOND;
  const ids = [...upload.messageIds];
  const sentAt = (id: number) => (messageById(org, id)?.timestamp ?? now(org)) * unit;
  return {
    id: upload.id,
    name: upload.name,
    path_id: upload.path,
    size: upload.size,
    create_time: upload.createdAt * unit,
    ...(org.level >= 472
      ? { message_ids: ids }
      : { messages: ids.map((id) => ({ id, date_sent: sentAt(id) })) }),
  };
}

export function uploadSpaceUsed(org: Org): number {
  return [...org.uploads.values()].reduce((sum, { size }) => sum + size, 0);
}

export function announceUpload(org: Org, upload: Upload, op: "add" | "update" | "remove"): void {
  emit(org, ({ id }) => id === upload.ownerId, {
    type: "attachment",
    op,
    attachment: op === "remove" ? { id: upload.id } : wireUpload(org, upload),
    upload_space_used: uploadSpaceUsed(org),
  });
}

/** Replaces the spinner in messages that were sent before their picture had a thumbnail. */
export function finishThumbnail(org: Org, upload: Upload): void {
  if (upload.image) upload.image.isThumbnailed = true;
  for (const message of uploadMessages(org, upload)) {
    const { html } = renderMarkdown(org, message.content, message.sender);
    if (html === message.html) continue;
    message.html = html;
    const event = ({ account }: EventQueue) => ({
      type: "update_message",
      user_id: null,
      edit_timestamp: now(org),
      message_id: message.id,
      message_ids: [message.id],
      content: message.content,
      rendered_content: html,
      rendering_only: true,
      flags: flagNames(flagsOf(account, message)),
    });
    emit(org, (account) => hearsOf(account, message), event);
  }
}
