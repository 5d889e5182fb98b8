import * as v from "valibot";
import { call, type Connection } from "./connection.ts";

/** Returns the file's path on the server. https://zulip.com/api/upload-file */
export async function uploadFile(connection: Connection, file: Blob, name: string) {
  const form = new FormData();
  form.set("file", file, name);
  return (await call(connection, "POST", "user_uploads", form, v.object({ url: v.string() }))).url;
}

/** A browser that cannot stream a body sends the text "[object ReadableStream]" in its place. */
export function canStreamRequests(): boolean {
  return "duplex" in Request.prototype;
}

/**
 * A connection that tells how many bytes of a body have been taken for sending. A worker can
 * learn that only by streaming the body, which browsers refuse over HTTP/1.
 */
export function withProgress(connection: Connection, onSent: (bytes: number) => void): Connection {
  return {
    ...connection,
    fetch(url, init) {
      const encoded = new Response(init.body);
      const headers = new Headers(init.headers);
      headers.set("Content-Type", encoded.headers.get("Content-Type") ?? "");
      let sent = 0;
      const counter = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, controller) {
          controller.enqueue(chunk);
          onSent((sent += chunk.length));
        },
      });
      const body = encoded.body?.pipeThrough(counter) ?? null;
      const streamed = { ...init, headers, body, duplex: "half" as const };
      return connection.fetch(url, streamed);
    },
  };
}
