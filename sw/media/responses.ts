import { LARGEST_FILE_BYTES } from "./budget.ts";

/** Answers a request for part of a cached file, as players make. */
export async function withRange(whole: Response, range: string | null): Promise<Response> {
  const [, first = "", last = ""] = /^bytes=(\d*)-(\d*)$/.exec(range ?? "") ?? [];
  if (!first && !last) return whole;
  const file = await whole.blob();
  const start = first ? Number(first) : Math.max(0, file.size - Number(last));
  const part = file.slice(start, first && last ? Number(last) + 1 : undefined);
  const span = part.size > 0 ? `${start}-${start + part.size - 1}` : "*";
  const headers = new Headers(whole.headers);
  headers.set("Content-Range", `bytes ${span}/${file.size}`);
  headers.set("Content-Length", String(part.size));
  return new Response(part, { status: part.size > 0 ? 206 : 416, headers });
}

function isWhole({ status, headers }: Response): boolean {
  const [, last, size] = /^bytes 0-(\d+)\/(\d+)$/.exec(headers.get("Content-Range") ?? "") ?? [];
  return status === 200 || (status === 206 && Number(last) + 1 === Number(size));
}

/**
 * Passes an answer on, and gives `keep` a copy once the page has read the whole file.
 * So a video that is only scrolled past is not downloaded.
 */
export function copyAsRead(
  answer: Response,
  keep: (copy: Response, bytes: number) => Promise<void>,
): Response {
  if (!answer.body || !isWhole(answer)) return answer;
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  const copier = new TransformStream<Uint8Array<ArrayBuffer>>({
    transform(part, page) {
      bytes += part.length;
      if (bytes <= LARGEST_FILE_BYTES) parts.push(part);
      page.enqueue(part);
    },
    async flush() {
      if (bytes > LARGEST_FILE_BYTES) return;
      const headers = {
        "Content-Type": answer.headers.get("Content-Type") ?? "",
        "Accept-Ranges": "bytes",
      };
      await keep(new Response(new Blob(parts), { headers }), bytes);
    },
  });
  return new Response(answer.body.pipeThrough(copier), answer);
}
