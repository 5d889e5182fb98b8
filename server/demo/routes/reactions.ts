import * as v from "valibot";
import { addReaction, reactionsWith, removeReaction } from "../actions/reactions.ts";
import { addSubmessage } from "../actions/widgets.ts";
import { refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { accessMessageToChange, hearsOf } from "../org/access.ts";
import { emojiByName } from "../org/emoji.ts";
import { emit } from "../org/event-queue.ts";
import type { Emoji, Message } from "../org/types.ts";

/** Only the shape is checked: a vote for an option that does not exist is accepted. */
const WidgetEvent = v.variant("type", [
  v.strictObject({ type: v.literal("vote"), key: v.string(), vote: v.picklist([1, -1]) }),
  v.strictObject({ type: v.literal("question"), question: v.string() }),
  v.strictObject({ type: v.literal("new_option"), option: v.string(), idx: widgetIndex() }),
  v.strictObject({ type: v.literal("strike"), key: v.string() }),
  v.strictObject({ type: v.literal("new_task_list_title"), title: v.string() }),
  v.strictObject({
    type: v.literal("new_task"),
    key: widgetIndex(),
    task: v.string(),
    desc: v.string(),
    completed: v.boolean(),
  }),
]);

function widgetIndex() {
  return v.pipe(Id, v.minValue(0), v.maxValue(1000));
}

export const reactionRoutes: Routes = {
  // https://zulip.com/api/add-reaction
  "POST /messages/:id/reactions"(call) {
    const message = accessMessageToChange(call.org, call.me, call.id);
    addReaction(call.org, call.me, message, readEmoji(call, message));
    return {};
  },

  // https://zulip.com/api/remove-reaction
  "DELETE /messages/:id/reactions"({ org, me, id, params }) {
    const message = accessMessageToChange(org, me, id);
    const name = params.text("emoji_name");
    const emoji_code =
      params.text("emoji_code") ??
      emojiByName(org, name ?? refuse("Missing 'emoji_name' or 'emoji_code'")).emoji_code;
    // The type is never inferred here, so a custom emoji cannot be removed by name alone.
    const reaction_type = params.text("reaction_type") ?? "unicode_emoji";
    removeReaction(org, me, message, { emoji_code, reaction_type });
    return {};
  },

  "POST /submessage"({ org, me, params }) {
    const message = accessMessageToChange(org, me, params.requiredJson("message_id", Id));
    params.requiredText("msg_type");
    const { type } = params.requiredJson("content", WidgetEvent);
    if (message.sender !== me) {
      if (message.submessages.length === 0)
        refuse("You cannot attach a submessage to this message.");
      if (type === "question") refuse("You can't edit a question unless you are the author.");
      if (type === "new_task_list_title") {
        refuse("You can't edit the task list title unless you are the author.");
      }
    }
    const { id, ...submessage } = addSubmessage(org, message, me, params.requiredText("content"));
    const event = { type: "submessage", submessage_id: id, ...submessage };
    emit(org, (account) => hearsOf(account, message), event);
    return {};
  },
};

/** The emoji that a request names. Its name and code must agree, unless it is in use already. */
export function readEmoji({ org, params }: UserCall, message?: Message): Emoji {
  const name = params.requiredText("emoji_name");
  const emoji_code = params.text("emoji_code") ?? emojiByName(org, name).emoji_code;
  const reaction_type = params.text("reaction_type") ?? emojiByName(org, name).reaction_type;
  const inUse = message && reactionsWith(message, { emoji_code, reaction_type })[0];
  if (inUse) return inUse;
  const emoji = emojiByName(org, name);
  if (emoji.emoji_code !== emoji_code || emoji.reaction_type !== reaction_type) {
    refuse("Invalid emoji name.");
  }
  return emoji;
}
