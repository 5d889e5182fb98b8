import * as v from "valibot";
import { call, type Connection } from "./connection.ts";

/** A window opens it, so it must not name another origin or scheme. */
const Temporary = v.object({ url: v.pipe(v.string(), v.startsWith("/user_uploads/")) });

/**
 * A path at which an upload can be fetched for a minute with no credentials.
 * https://zulip.com/api/get-file-temporary-url
 */
export async function getTemporaryPath(connection: Connection, uploadPath: string) {
  return (await call(connection, "GET", uploadPath.slice(1), {}, Temporary)).url;
}
