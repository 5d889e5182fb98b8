import { signal } from "@preact/signals";
import { FileText, RotateCw, X } from "lucide-preact";
import { useEffect, useMemo } from "preact/hooks";
import { attachedFileIds } from "../../../sw/model/attachments.ts";
import { retryIntent } from "../../../sw/store/revise-intents.ts";
import type { AttachedFile } from "../../../sw/store/schema.ts";
import { onNotice } from "../../link/notices.ts";
import { stamp } from "../../state/account-state.ts";
import { useAccount } from "../../state/accounts.ts";
import { tryWrite } from "../../state/try-write.ts";
import { useQuery } from "../../state/use-query.ts";
import { classes } from "../../ui/classes.ts";
import { formatSize } from "../../ui/format-number.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Spinner } from "../../ui/spinner.tsx";
import { useLoadFailure } from "../../ui/use-load-failure.ts";
import { uploadOf } from "./attach.ts";
import "./attached-files.css";

/** By file id, for the uploads whose progress the worker can tell. */
const percents = signal<ReadonlyMap<string, number | undefined>>(new Map());

onNotice((notice) => {
  if (notice.type === "upload")
    percents.value = new Map(percents.peek()).set(notice.fileId, notice.percent);
});

interface AttachedFilesProps {
  markdown: string;
  /** Given while the text can be edited. Without it, pictures are shown large. */
  onRemove?: (fileId: string) => void;
}

/** The files that a text links to, and how far each has got. */
export function AttachedFiles({ markdown, onRemove }: AttachedFilesProps) {
  const ids = [...new Set(attachedFileIds(markdown))];
  if (ids.length === 0) return null;
  return (
    <ul class={classes("attached", !onRemove && "attached-large")} aria-label="Attached files">
      {ids.map((id) => (
        <Chip key={id} fileId={id} onRemove={onRemove} />
      ))}
    </ul>
  );
}

function Chip({ fileId, onRemove }: { fileId: string; onRemove: AttachedFilesProps["onRemove"] }) {
  const account = useAccount();
  const file = useQuery(account, ["files"], (tx) => tx.get("files", fileId), [fileId]);
  if (!file) return null;
  const upload = uploadOf(account, fileId);
  const refusal = file.url === undefined ? upload?.refusal : undefined;
  const isUploading = file.url === undefined && !!upload && !refusal && account.isOnline;
  const percent = percents.value.get(fileId);
  const state =
    file.url !== undefined ? "Uploaded" : isUploading ? "Uploading" : "Waiting to upload";
  const retry = () => tryWrite(account.write((tx) => retryIntent(tx, upload?.id ?? "", stamp())));
  return (
    <li class="attached-file">
      <Thumbnail file={file} />
      <div class="attached-text">
        <bdi class="truncate">{file.name}</bdi>
        {refusal ? (
          <small role="alert">{refusal.reason}</small>
        ) : (
          <small>{`${formatSize(file.blob.size)} · ${state}`}</small>
        )}
        {isUploading && percent !== undefined && (
          <Progress label={`Uploading ${file.name}`} value={percent / 100} />
        )}
      </div>
      {isUploading && percent === undefined && <Spinner />}
      {onRemove && refusal && (
        <IconButton icon={RotateCw} label={`Retry ${file.name}`} onClick={() => void retry()} />
      )}
      {onRemove && (
        <IconButton icon={X} label={`Remove ${file.name}`} onClick={() => onRemove(fileId)} />
      )}
    </li>
  );
}

function Thumbnail({ file: { id, blob } }: { file: AttachedFile }) {
  // Opened in a tab of its own, an SVG's address would run its scripts as this app.
  const isPicture = /^image\/(png|jpeg|gif|webp|avif|bmp|heic)$/.test(blob.type);
  const src = useMemo(() => (isPicture ? URL.createObjectURL(blob) : undefined), [id]);
  useEffect(() => () => URL.revokeObjectURL(src ?? ""), [src]);
  const { failed, onError } = useLoadFailure(src);
  if (src && !failed) return <img src={src} alt="" decoding="async" onError={onError} />;
  return (
    <span class="attached-icon">
      <FileText />
    </span>
  );
}
