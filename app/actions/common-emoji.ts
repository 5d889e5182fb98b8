import type { Emoji } from "../../sw/api/messages.ts";

/** The name must be one of Zulip's for this code, or the server refuses it. */
export function unicodeEmoji(name: string, code: string): Emoji {
  return { emoji_name: name, emoji_code: code, reaction_type: "unicode_emoji" };
}

export const THUMBS_UP = unicodeEmoji("+1", "1f44d");

export const QUICK_REACTIONS = [
  THUMBS_UP,
  unicodeEmoji("heart", "2764"),
  unicodeEmoji("tada", "1f389"),
  unicodeEmoji("joy", "1f602"),
  unicodeEmoji("eyes", "1f440"),
  unicodeEmoji("check", "2705"),
];
