import * as v from "valibot";
import type { Connection } from "./connection.ts";

const EmojiData = v.object({ code_to_names: v.record(v.string(), v.array(v.string())) });

/** Each Unicode emoji's code and names. The first name is the one that reactions use. */
export type EmojiNames = [code: string, names: string[]][];

/**
 * Fetches `server_emoji_data_url`, a static file that needs no credentials. `undefined` if the
 * server has no such file. https://zulip.com/api/register-queue
 */
export async function getEmojiNames(
  { fetch, signal }: Connection,
  url: string,
): Promise<EmojiNames | undefined> {
  const response = await fetch(url, { credentials: "omit", signal: signal ?? null });
  if (response.status === 404) return undefined;
  return Object.entries(v.parse(EmojiData, await response.json()).code_to_names);
}
