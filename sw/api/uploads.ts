import * as v from "valibot";
import { call, type Connection } from "./connection.ts";

/** Returns the file's path on the server. https://zulip.com/api/upload-file */
export async function uploadFile(connection: Connection, file: Blob, name: string) {
  const form = new FormData();
  form.set("file", file, name);
  return (await call(connection, "POST", "user_uploads", form, v.object({ url: v.string() }))).url;
}
