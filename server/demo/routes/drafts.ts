import * as v from "valibot";
import { refuse } from "../http/errors.ts";
import { Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { accessChannel } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { now } from "../org/org.ts";
import { normalizeContent } from "../org/topics.ts";
import type { Draft } from "../org/types.ts";

// Unlike the other routes, these do not take "direct" for "private".
const DraftInput = v.strictObject({
  type: v.picklist(["", "stream", "private"]),
  to: Ids,
  topic: v.string(),
  content: v.string(),
  timestamp: v.optional(v.number()),
});

export const draftRoutes: Routes = {
  // https://zulip.com/api/get-drafts
  "GET /drafts"(call) {
    const drafts = [...draftsOf(call).values()];
    return { count: drafts.length, drafts };
  },

  // https://zulip.com/api/create-drafts
  "POST /drafts"(call) {
    const { org, me, params } = call;
    const store = draftsOf(call);
    const drafts = params
      .requiredJson("drafts", v.array(DraftInput))
      .map((input) => checkDraft(call, input))
      .map((draft) => ({ id: ++org.lastIds.draft, ...draft }));
    for (const draft of drafts) store.set(draft.id, draft);
    emit(org, me, { type: "drafts", op: "add", drafts });
    return { ids: drafts.map(({ id }) => id) };
  },

  // https://zulip.com/api/edit-draft
  "PATCH /drafts/:id"(call) {
    const { org, me, id, params } = call;
    const draft = { id, ...checkDraft(call, params.requiredJson("draft", DraftInput)) };
    removeDraft(call);
    me.drafts.set(id, draft);
    emit(org, me, { type: "drafts", op: "update", draft });
    return {};
  },

  // https://zulip.com/api/delete-draft
  "DELETE /drafts/:id"(call) {
    removeDraft(call);
    emit(call.org, call.me, { type: "drafts", op: "remove", draft_id: call.id });
    return {};
  },
};

function draftsOf({ me }: UserCall) {
  if (!me.settings.enable_drafts_synchronization) refuse("User has disabled synchronizing drafts.");
  return me.drafts;
}

function removeDraft(call: UserCall): void {
  if (!draftsOf(call).delete(call.id)) refuse("Draft does not exist", {}, 404);
}

function checkDraft(
  { org, me }: UserCall,
  input: v.InferOutput<typeof DraftInput>,
): Omit<Draft, "id"> {
  const { type, to } = input;
  if (type === "stream") {
    if (to.length !== 1) refuse("Must specify exactly 1 channel ID for channel messages");
    for (const id of to) accessChannel(org, me, id);
  }
  return {
    type,
    to,
    topic: type === "stream" ? input.topic : "",
    // A draft loses its leading spaces too, which a message keeps.
    content: normalizeContent(input.content.trim()),
    timestamp: Math.floor(input.timestamp ?? now(org)),
  };
}
