import * as v from "valibot";
import { call, command, type Connection } from "./connection.ts";
import { Id, Ids } from "./lenient.ts";

export const ServerDraft = v.object({
  id: Id,
  /** "stream", "private" (never "direct"), or "" for a draft with no recipient yet. */
  type: v.string(),
  to: Ids,
  topic: v.string(),
  content: v.string(),
});
export type ServerDraft = v.InferOutput<typeof ServerDraft>;
export type DraftBody = Omit<ServerDraft, "id">;

/** https://zulip.com/api/get-drafts */
export async function getDrafts(connection: Connection) {
  const answer = v.object({ drafts: v.array(ServerDraft) });
  return (await call(connection, "GET", "drafts", {}, answer)).drafts;
}

/** Not safe to repeat. https://zulip.com/api/create-drafts */
export async function createDraft(connection: Connection, draft: DraftBody) {
  const answer = v.object({ ids: v.tuple([Id]) });
  return (await call(connection, "POST", "drafts", { drafts: [draft] }, answer)).ids[0];
}

/** https://zulip.com/api/edit-draft */
export function editDraft(connection: Connection, id: number, draft: DraftBody) {
  return command(connection, "PATCH", `drafts/${id}`, { draft });
}

/** https://zulip.com/api/delete-draft */
export function deleteDraft(connection: Connection, id: number) {
  return command(connection, "DELETE", `drafts/${id}`);
}
