import * as v from "valibot";
import { call, type Connection } from "./connection.ts";

/**
 * A path at which an upload can be fetched for a minute with no credentials.
 * https://zulip.com/api/get-file-temporary-url
 */
export async function getTemporaryPath(connection: Connection, uploadPath: string) {
  return (await call(connection, "GET", uploadPath.slice(1), {}, v.object({ url: v.string() })))
    .url;
}
